//! A cache that threads share.

use std::borrow::Borrow;
use std::hash::Hash;
use std::sync::{Mutex, MutexGuard, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use foldhash::HashMap;

/// A lock here guards a plain map, which a panic cannot leave half changed.
pub(super) fn read<T>(lock: &RwLock<T>) -> RwLockReadGuard<'_, T> {
    lock.read().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn write<T>(lock: &RwLock<T>) -> RwLockWriteGuard<'_, T> {
    lock.write().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Answers that threads share. No lock is held while one is worked out.
pub(crate) struct Memo<K, V>(RwLock<HashMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(RwLock::default())
    }
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        read(&self.0).get(key).cloned()
    }

    pub fn get_or<Q: Hash + Eq + ToOwned<Owned = K> + ?Sized>(&self, key: &Q, answer: impl FnOnce() -> V) -> V
    where
        K: Borrow<Q>,
    {
        self.get(key).unwrap_or_else(|| {
            let answer = answer();
            write(&self.0).entry(key.to_owned()).or_insert(answer).clone()
        })
    }

    /// As [`get_or`](Self::get_or), but an answer that is no longer current is replaced.
    pub fn current_or<Q: Hash + Eq + ToOwned<Owned = K> + ?Sized>(
        &self,
        key: &Q,
        is_current: impl Fn(&V) -> bool,
        answer: impl FnOnce() -> V,
    ) -> V
    where
        K: Borrow<Q>,
    {
        match self.get(key) {
            Some(known) if is_current(&known) => return known,
            Some(_) => _ = self.remove(key),
            None => {}
        }
        self.get_or(key, answer)
    }

    pub fn values(&self) -> Vec<V> {
        read(&self.0).values().cloned().collect()
    }

    /// A copy of the entries whose keys pass a test.
    pub fn entries(&self, is_wanted: impl Fn(&K) -> bool) -> Vec<(K, V)>
    where
        K: Clone,
    {
        let entries = read(&self.0);
        entries.iter().filter(|(key, _)| is_wanted(key)).map(|(key, value)| (key.clone(), value.clone())).collect()
    }

    pub fn insert(&self, key: K, value: V) {
        write(&self.0).insert(key, value);
    }

    pub fn remove<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        write(&self.0).remove(key)
    }

    pub fn clear(&self) {
        write(&self.0).clear();
    }
}
