//! PNG, rasterised from the SVG.

use epaint_default_fonts::{HACK_REGULAR, UBUNTU_LIGHT};
use resvg::{
    tiny_skia::{Color, Pixmap, Transform},
    usvg::{Font, FontData, FontKey, FontResolver, Options, Resolvers, Tree},
};
use trammel_geometry::{Drawing, Job, Point2, Rect};

use crate::{ExportError, error::MOST_PIXELS, page::Page, svg::Writer};

/// The OpenType font of the letters in images: M PLUS 1, which covers Latin and Japanese.
pub static FONT: &[u8] = include_bytes!("../../../assets/fonts/Mplus1-Regular.otf");

/// The fonts in the order in which they are tried. The others, which are also the window's, add
/// Greek, Cyrillic and mathematical signs.
static FONTS: [&[u8]; 3] = [FONT, UBUNTU_LIGHT, HACK_REGULAR];

/// How many shapes are rasterised at a time. Batches bound the memory and the wait for a cancel.
const BATCH: usize = 256;

/// A drawing as a PNG image on white, `width` pixels wide. It shows what [`svg`](crate::svg) does.
pub fn png(
    drawing: &Drawing,
    frame: Option<Rect>,
    width: u32,
    job: &Job,
) -> Result<Vec<u8>, ExportError> {
    let mut page = Page::new(drawing, frame, job)?;
    for caption in &mut page.captions {
        // The font has no diameter sign.
        caption.text = caption.text.replace('⌀', "Ø");
    }
    let scale = f64::from(width) / page.paper.size().x;
    let height = ((page.paper.size().y * scale).round() as u32).max(1);
    let fits = u64::from(width) * u64::from(height) <= MOST_PIXELS;
    let image = fits.then(|| Pixmap::new(width, height)).flatten();
    let mut image = image.ok_or(ExportError::ImageSize { width, height })?;
    image.fill(Color::WHITE);

    let corner = Point2::new(page.paper.min.x, page.paper.max.y);
    let start = || Writer::new(&page, corner, scale, "px").for_pixels();
    for (index, items) in drawing.items().chunks(BATCH).enumerate() {
        job.check()?;
        job.report((index * BATCH) as f32 / drawing.items().len() as f32);
        let mut writer = start();
        items.iter().for_each(|item| writer.item(item));
        paint(&writer.finish(), &mut image)?;
    }
    for captions in page.captions.chunks(BATCH) {
        job.check()?;
        let mut writer = start();
        writer.captions(captions);
        paint(&writer.finish(), &mut image)?;
    }
    image.encode_png().map_err(|error| ExportError::Raster(error.to_string()))
}

fn paint(svg: &str, image: &mut Pixmap) -> Result<(), ExportError> {
    let resolvers = Resolvers { font: &BuiltInFonts, ..Resolvers::default() };
    let tree = Tree::from_str(svg, &Options::default(), &resolvers)
        .map_err(|error| ExportError::Raster(error.to_string()))?;
    resvg::render(&tree, Transform::identity(), &mut image.as_mut());
    Ok(())
}

/// Sets every text in [`FONTS`], so that an image is the same on every machine.
struct BuiltInFonts;

impl FontResolver for BuiltInFonts {
    fn select_font(&self, _: &Font) -> Option<FontKey> {
        Some(FontKey(0))
    }

    fn select_fallback(&self, _: char, _: &Font, used: &[FontKey]) -> Option<FontKey> {
        (0..FONTS.len() as u64).map(FontKey).find(|key| !used.contains(key))
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        FONTS.get(key.0 as usize).map(|&font| FontData::new(font, 0))
    }
}
