//! A list that the source, the draft and the cell can all hold without copying it.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, DerefMut, Range};
use std::sync::Arc;

/// A range of items that are stored once. A clone or a [`part`](Self::part) copies nothing, and a change is never seen
/// by another holder.
#[derive(Clone)]
pub struct SharedSlice<T>(Storage<T>);

#[derive(Clone)]
enum Storage<T> {
    /// A node has one position and a straight edge none, so these take no allocation.
    Few(Option<T>),
    Many(Arc<[T]>, Range<usize>),
}

impl<T: Copy> SharedSlice<T> {
    pub fn one(item: T) -> Self {
        Self(Storage::Few(Some(item)))
    }

    /// Empty if the range is not within the list.
    pub fn part(&self, range: Range<usize>) -> Self {
        match (self.get(range.clone()), &self.0) {
            (Some([_, _, ..]), Storage::Many(items, own)) => {
                Self(Storage::Many(Arc::clone(items), own.start + range.start..own.start + range.end))
            }
            (part, _) => Self(Storage::Few(part.and_then(<[T]>::first).copied())),
        }
    }

    /// A copy to change, which replaces the list when it is dropped.
    pub fn edit(&mut self) -> Edit<'_, T> {
        Edit { items: self.to_vec(), list: self }
    }
}

pub struct Edit<'a, T: Copy> {
    items: Vec<T>,
    list: &'a mut SharedSlice<T>,
}

impl<T: Copy> Deref for Edit<'_, T> {
    type Target = Vec<T>;

    fn deref(&self) -> &Vec<T> {
        &self.items
    }
}

impl<T: Copy> DerefMut for Edit<'_, T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.items
    }
}

impl<T: Copy> Drop for Edit<'_, T> {
    fn drop(&mut self) {
        *self.list = self.items.as_slice().into();
    }
}

impl<T> Default for SharedSlice<T> {
    fn default() -> Self {
        Self(Storage::Few(None))
    }
}

impl<T> Deref for SharedSlice<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match &self.0 {
            Storage::Few(item) => item.as_slice(),
            Storage::Many(items, range) => &items[range.clone()],
        }
    }
}

impl<T: Copy> DerefMut for SharedSlice<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        match &mut self.0 {
            Storage::Few(item) => item.as_mut_slice(),
            Storage::Many(items, range) => &mut Arc::make_mut(items)[range.clone()],
        }
    }
}

impl<T: Copy> From<&[T]> for SharedSlice<T> {
    fn from(items: &[T]) -> Self {
        Self(match items {
            [] | [_] => Storage::Few(items.first().copied()),
            _ => Storage::Many(items.into(), 0..items.len()),
        })
    }
}

impl<T: Copy> From<Vec<T>> for SharedSlice<T> {
    fn from(items: Vec<T>) -> Self {
        items.as_slice().into()
    }
}

impl<T: Copy> FromIterator<T> for SharedSlice<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut items = items.into_iter();
        if items.size_hint().1.is_some_and(|most| most <= 1) {
            return Self(Storage::Few(items.next()));
        }
        let items: Arc<[T]> = items.collect();
        let range = 0..items.len();
        Self(Storage::Many(items, range))
    }
}

impl<'a, T> IntoIterator for &'a SharedSlice<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T> AsRef<[T]> for SharedSlice<T> {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T: PartialEq, Other: AsRef<[T]>> PartialEq<Other> for SharedSlice<T> {
    fn eq(&self, other: &Other) -> bool {
        **self == *other.as_ref()
    }
}

impl<T: Eq> Eq for SharedSlice<T> {}

impl<T: Hash> Hash for SharedSlice<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}

impl<T: fmt::Debug> fmt::Debug for SharedSlice<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_part_of_a_part_is_the_same_storage() {
        let whole: SharedSlice<_> = (0..10).collect();
        let part = whole.part(2..9).part(1..4);
        assert_eq!(part, [3, 4, 5]);
        assert!(std::ptr::eq(&part[0], &whole[3]));
        assert_eq!(whole.part(9..10), [9]);
        assert!(whole.part(2..4).part(1..3).is_empty());
    }

    #[test]
    fn a_change_stays_with_its_holder() {
        let whole = SharedSlice::from(vec![1, 2, 3]);
        let (mut changed, mut longer) = (whole.part(1..3), whole.clone());
        changed[0] = 7;
        longer.edit().push(4);
        assert_eq!([&*whole, &*changed, &*longer], [&[1, 2, 3][..], &[7, 3], &[1, 2, 3, 4]]);
    }
}
