//! A result that several jobs need, and that is made once.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::Result;

type Recipe<T> = Box<dyn Fn() -> Result<T> + Send>;

/// Unlike `LazyLock`, it survives a recipe that fails or runs out of memory.
pub(in crate::stages) struct Lazy<T> {
    made: OnceLock<T>,
    /// Dropped once it has worked, and with it the results that it was made from.
    recipe: Mutex<Option<Recipe<T>>>,
}

impl<T> Lazy<T> {
    pub(super) fn new(recipe: impl Fn() -> Result<T> + Send + 'static) -> Arc<Self> {
        Arc::new(Self { made: OnceLock::new(), recipe: Mutex::new(Some(Box::new(recipe))) })
    }

    /// Makes it, or waits for the thread that is making it.
    pub(in crate::stages) fn get(&self) -> Result<&T> {
        let mut recipe = self.recipe.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(make) = &*recipe {
            let _ = self.made.set(make()?);
            *recipe = None;
        }
        Ok(self.made.get().expect("a recipe is dropped only after it has worked"))
    }

    pub(super) fn if_made(&self) -> Option<&T> {
        self.made.get()
    }
}
