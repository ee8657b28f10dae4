//! Mark and sweep. Nothing moves, and marking keeps its own stack.

use super::{Heap, Object, PAIR_BYTES};
use crate::Value;

/// The least that is allocated between collections. It fits the processor's caches.
const NURSERY_BYTES: usize = 2 << 20;

/// One bit for each slot of an arena.
#[derive(Default)]
pub(super) struct Marks(Vec<u64>);

impl Marks {
    fn new(slots: usize) -> Self {
        Self(vec![0; slots.div_ceil(64)])
    }

    /// Marks a slot, and says whether it was unmarked.
    fn mark(&mut self, slot: usize) -> bool {
        let was_marked = self.is_marked(slot);
        self.0[slot / 64] |= 1 << (slot % 64);
        !was_marked
    }

    fn is_marked(&self, slot: usize) -> bool {
        self.0[slot / 64] >> (slot % 64) & 1 == 1
    }

    pub fn next_unmarked(&self, mut slot: usize) -> usize {
        while let Some(word) = self.0.get(slot / 64) {
            let unmarked = !word >> (slot % 64);
            if unmarked != 0 {
                return slot + unmarked.trailing_zeros() as usize;
            }
            slot += 64 - slot % 64;
        }
        slot
    }
}

impl Heap {
    /// Whether it is time to collect, given the bytes in use outside the heap.
    pub fn wants_collection(&self, outside: usize) -> bool {
        // The work of a collection grows with the arenas and the roots, so its spacing must too.
        let arenas = self.objects.len() * size_of::<Object>() / 2;
        let spacing = NURSERY_BYTES.max(self.live_bytes + outside).max(arenas);
        // The margin keeps a program that lives just under the limit from collecting all the time.
        self.bytes - self.live_bytes > spacing
            || self.bytes + outside > self.limit.saturating_add(self.limit / 8)
    }

    /// Frees whatever the roots do not lead to, and gives the bytes that are left.
    pub fn collect(&mut self, roots: Vec<Value>) -> usize {
        let mut pending = roots;
        let mut pairs = Marks::new(self.pairs.len());
        let mut objects = Marks::new(self.objects.len());
        let mut bytes = 0;
        while let Some(mut value) = pending.pop() {
            while let Some(index) = value.pair_index().filter(|&index| pairs.mark(index)) {
                let [car, cdr] = self.pairs[index];
                if car.is_on_heap() {
                    pending.push(car);
                }
                bytes += PAIR_BYTES;
                value = cdr;
            }
            if let Some(index) = value.object_index().filter(|&index| objects.mark(index)) {
                bytes += self.objects[index].bytes();
                self.objects[index].trace(&mut pending);
            }
        }
        self.free_objects.clear();
        for (index, object) in self.objects.iter_mut().enumerate().rev() {
            if !objects.is_marked(index) {
                *object = Object::Free;
                self.free_objects.push(index as u32);
            }
        }
        (self.live_pairs, self.next_pair) = (pairs, 0);
        (self.bytes, self.live_bytes) = (bytes, bytes);
        bytes
    }
}
