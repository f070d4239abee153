//! A result that several jobs need, and that is made once.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::Result;

type Recipe<T> = Box<dyn Fn() -> Result<T> + Send>;

/// Unlike `LazyLock`, it survives a recipe that fails or runs out of memory.
pub(super) struct Lazy<T> {
    made: OnceLock<T>,
    /// Dropped once it has worked, and with it the results that it was made from.
    recipe: Mutex<Option<Recipe<T>>>,
}

impl<T> Lazy<T> {
    pub(super) fn new(recipe: impl Fn() -> Result<T> + Send + 'static) -> Arc<Self> {
        Arc::new(Self { made: OnceLock::new(), recipe: Mutex::new(Some(Box::new(recipe))) })
    }

    /// Makes it, or waits for the thread that is making it.
    pub(super) fn get(&self) -> Result<&T> {
        let mut recipe = self.recipe.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(make) = &*recipe {
            let _ = self.made.set(make()?);
            *recipe = None;
        }
        Ok(self.made.get().expect("a recipe is dropped only after it has worked"))
    }
}

/// Results that a step counts in order, once the jobs have made them.
pub(super) struct Backlog<T>(VecDeque<Arc<Lazy<T>>>);

impl<T> Default for Backlog<T> {
    fn default() -> Self {
        Self(VecDeque::new())
    }
}

impl<T> Backlog<T> {
    /// Adds a result, and counts those that are ready without waiting for any.
    pub(super) fn add(&mut self, result: Arc<Lazy<T>>, mut count: impl FnMut(&T)) {
        self.0.push_back(result);
        while let Some(made) = self.0.front().and_then(|first| first.made.get()) {
            count(made);
            self.0.pop_front();
        }
    }

    /// Counts the rest, and makes them if need be.
    pub(super) fn finish(&mut self, mut count: impl FnMut(&T)) -> Result<()> {
        self.0.drain(..).try_for_each(|result| result.get().map(&mut count))
    }
}
