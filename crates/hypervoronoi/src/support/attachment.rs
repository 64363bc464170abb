//! Room in one type for what a later layer wants to keep there.

use std::any::Any;
use std::panic::RefUnwindSafe;
use std::sync::{Arc, OnceLock};

/// One value of a type that its owner does not know. Clones share it once it exists.
#[derive(Clone, Default)]
pub(crate) struct Attachment(OnceLock<Arc<dyn Any + Send + Sync + RefUnwindSafe>>);

impl Attachment {
    /// The value, which starts as its default. All callers must ask for the same type.
    pub fn get<T: Any + Default + Send + Sync + RefUnwindSafe>(&self) -> &T {
        let value: &dyn Any = &**self.0.get_or_init(|| Arc::new(T::default()));
        value.downcast_ref().expect("an attachment has one type")
    }
}
