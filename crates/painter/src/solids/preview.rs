//! The instanced scene of a picture.

use indexmap::{IndexMap, IndexSet};
use trammel_geometry::{
    Instance, Job, Material, Model,
    solid::{Attribute, Solid},
};

use super::{
    Remark,
    build::Builder,
    carve::{Carved, attribute_of, for_each_piece},
    worker::with_kernel,
};

/// A solid that a painter has drawn.
#[derive(Clone, Debug)]
pub(crate) struct Drawn {
    pub solid: Solid,
    /// Whether its faces are shown, or only its edges.
    pub filled: bool,
}

/// What each of Phong's three terms is multiplied by, beyond the strength of each light.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lighting {
    pub ambient: f64,
    pub diffuse: f64,
    pub specular: f64,
}

impl Lighting {
    fn material(self, surface: &Attribute) -> Material {
        let ambient = |channel: usize| surface.ambient[channel] * self.ambient;
        Material {
            ambient: [0, 1, 2].map(|channel| (ambient(channel) + surface.emission[channel]) as f32),
            diffuse: surface.diffuse.map(|share| (share * self.diffuse) as f32),
            specular: surface.specular.map(|share| (share * self.specular) as f32),
            shininess: surface.shininess as f32,
        }
    }
}

/// The models that show some solids, and the node that each of their tags stands for.
pub(crate) fn preview(
    drawn: Vec<Drawn>,
    lighting: Lighting,
    job: &Job,
) -> Result<(Vec<Model>, Vec<Solid>), Remark> {
    with_kernel(job, move |kernel| {
        let (mut builder, mut carved) = (Builder::new(kernel), Carved::new());
        let mut models = IndexMap::<_, Model>::new();
        let mut makers = IndexSet::new();
        for Drawn { solid, filled } in drawn {
            for_each_piece(&mut builder, &mut carved, &solid, &mut |placed, maker| {
                let material = lighting.material(attribute_of(maker));
                let Material { ambient, diffuse, specular, shininess } = material;
                let look = [ambient, diffuse, specular, [shininess; 3]];
                let key = (placed.body.id, look.map(|rgb| rgb.map(f32::to_bits)), filled);
                let model = models.entry(key).or_insert_with(|| Model {
                    mesh: placed.body.mesh().clone(),
                    material,
                    filled,
                    instances: vec![],
                });
                let tag = makers.insert_full(maker.clone()).0 as u32;
                model.instances.push(Instance { transform: placed.transform, tag });
                Ok(())
            })?;
        }
        Ok((models.into_values().collect(), makers.into_iter().collect()))
    })
}
