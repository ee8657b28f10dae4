//! A long row of slots that takes memory and time only where it is used.

/// Slots to a page.
const PAGE: usize = 1024;

pub struct Pages<T> {
    pages: Vec<Option<Box<[T]>>>,
    length: usize,
    /// What a slot holds until it is written.
    blank: T,
}

impl<T: Clone> Pages<T> {
    pub fn new(length: usize, blank: T) -> Self {
        Self { pages: vec![None; length.div_ceil(PAGE)], length, blank }
    }

    pub fn get(&self, index: usize) -> &T {
        self.pages[index / PAGE].as_ref().map_or(&self.blank, |page| &page[index % PAGE])
    }

    pub fn set(&mut self, index: usize, value: T) {
        let page = self.pages[index / PAGE]
            .get_or_insert_with(|| vec![self.blank.clone(); PAGE.min(self.length)].into());
        page[index % PAGE] = value;
    }

    /// The slots of the pages that have been written to, with their indices.
    pub fn touched(&self) -> impl Iterator<Item = (usize, &T)> {
        let pages = self.pages.iter().enumerate();
        pages.flat_map(|(number, page)| (number * PAGE..).zip(page.iter().flatten()))
    }
}
