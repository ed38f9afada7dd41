//! The keys of an edit that are about assemblies.

use serde_json::Value as Json;
use steparm::{AnyRef, Error, Model};

use crate::failure::Failure;

/// `name` and `placement`, which are for a usage, and `with_shape`, which is for removing a part.
#[derive(Default)]
pub(super) struct Keys {
    name: Option<String>,
    placement: Option<[[f64; 4]; 3]>,
    with_shape: bool,
}

impl Keys {
    pub(super) fn take(&mut self, key: &str, value: Json) -> Result<(), Failure> {
        let expected = |what| move |_| Failure::new(format_args!("`{key}`: expected {what}"));
        match key {
            "name" => self.name = serde_json::from_value(value).map_err(expected("a string"))?,
            "placement" => {
                self.placement = serde_json::from_value(value).map_err(expected(
                    "three rows of four numbers, as [[1,0,0,20],[0,1,0,0],[0,0,1,0]]",
                ))?
            }
            _ => {
                let flag: Option<bool> =
                    serde_json::from_value(value).map_err(expected("true or false"))?;
                self.with_shape = flag.unwrap_or(false);
            }
        }
        Ok(())
    }

    pub(super) fn takes_shape(&self) -> bool {
        self.with_shape
    }

    /// Refuses keys that the edit would not act on.
    pub(super) fn check(&self, is_removal: bool) -> Result<(), Failure> {
        match (is_removal, self.with_shape) {
            (false, true) => Err(Failure::new(r#"`with_shape` goes with "remove":true"#)),
            (true, _) if self.name.is_some() || self.placement.is_some() => Err(Failure::new(
                "what is removed takes no `name` or `placement`",
            )),
            _ => Ok(()),
        }
    }
}

#[cfg(feature = "styling")]
impl Keys {
    /// Names and places the usage that the edit has added or changed.
    pub(super) fn apply(&self, model: &mut Model, usage: AnyRef) -> Result<(), Failure> {
        use steparm::assembly_profile::{Assemblies, Placement};

        if let Some(name) = &self.name {
            model.rename_component(usage, name).map_err(|error| {
                Failure::from(error)
                    .at("`name` is for a usage; other attributes go under `attributes`")
            })?;
        }
        if let Some(rows) = self.placement {
            let moved = model.move_component(usage, Placement::from_rows(rows));
            moved.map_err(|error| Failure::from(error).at("`placement`"))?;
        }
        Ok(())
    }

    pub(super) fn remove(&self, model: &mut Model, object: AnyRef) -> Result<(), Error> {
        use steparm::assembly_profile::{Assemblies, internals::Usage};

        match (self.with_shape, model.instance(object).and_then(Usage::of)) {
            (true, None) => model.remove_part(object),
            // This is quicker than `remove` in a large assembly.
            (_, Some(_)) => model.remove_component(object),
            (false, None) => model.remove(object),
        }
    }
}

#[cfg(not(feature = "styling"))]
impl Keys {
    const NOT_BUILT: &str = "this command was built without the feature `styling`";

    pub(super) fn apply(&self, _: &mut Model, _: AnyRef) -> Result<(), Failure> {
        match self.name.is_some() || self.placement.is_some() {
            true => Err(Failure::new(Self::NOT_BUILT)),
            false => Ok(()),
        }
    }

    pub(super) fn remove(&self, model: &mut Model, object: AnyRef) -> Result<(), Error> {
        match self.with_shape {
            true => Err(Error::new(steparm::ErrorKind::UnknownName, Self::NOT_BUILT)),
            false => model.remove(object),
        }
    }
}
