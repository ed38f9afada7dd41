//! The linked modules as documents: EXPRESS, mapping tables, EXPRESS-G diagrams and JSON.
//!
//! Everything is made from the registry, so it is the same in every build of the same modules.

mod diagram;
mod express;
mod json;
mod long_form;
mod mapping;
mod notation;
mod scope;
mod short_form;
mod summary;

use crate::schema::{Level, ModuleDef, ModuleKind};
use crate::{Error, ErrorKind, Registry};
use scope::Scope;

/// A document that [`render`] can make.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Plain text: each module's part, object identifier, imports and short names.
    Summary,
    /// Short forms, in the syntax of ISO 10303-11 edition 2.
    Express,
    /// One schema in the syntax of edition 1, named `STEPARM_ARM_LF` or `STEPARM_MIM_LF`, with its
    /// selects resolved. That of a module holds the module and all that it imports.
    LongForm,
    /// Mapping tables in Markdown, with departures from the printed text marked.
    Mapping,
    /// An EXPRESS-G diagram of a module's declarations or, with no module, of the imports.
    Svg,
    /// Declarations, rules and mappings as data.
    Json,
}

/// Renders one linked module, or all of them. The name's case is ignored, and `-` may stand for `_`.
///
/// `level` chooses between the ARM and the MIM in EXPRESS and diagrams. The other formats cover both.
///
/// # Errors
///
/// [`ErrorKind::UnknownName`] if no such module is linked, or if the ARM of the resources is asked for.
pub fn render(module: Option<&str>, level: Level, format: Format) -> Result<String, Error> {
    let module = module.map(find_module).transpose()?;
    let needs_arm = match format {
        Format::Summary | Format::Json => false,
        Format::Mapping => true,
        Format::Express | Format::LongForm | Format::Svg => level == Level::Arm,
    };
    if let Some(module) = module.filter(|module| needs_arm && module.kind == ModuleKind::Resources)
    {
        let message = format!("`{}` has only a MIM: no ARM and no mapping", module.name);
        return Err(Error::new(ErrorKind::UnknownName, message));
    }
    let modules = module.map_or_else(linked_modules, |module| vec![module]);
    Ok(match format {
        Format::Summary => summary::render(&modules),
        Format::Express => short_form::render(&modules, level),
        Format::LongForm => long_form::render(&Scope::with_imports(&modules, level)),
        Format::Mapping => mapping::render(&modules),
        Format::Svg => match module {
            Some(module) => diagram::of_module(module, level),
            None => diagram::of_imports(&modules, level),
        },
        Format::Json => json::render(&modules),
    })
}

fn linked_modules() -> Vec<&'static ModuleDef> {
    let mut modules = Registry::linked().modules();
    modules.sort_by_key(|module| module.name);
    modules
}

fn find_module(name: &str) -> Result<&'static ModuleDef, Error> {
    let wanted = name.to_ascii_lowercase().replace('-', "_");
    let modules = linked_modules();
    let distance = |module: &ModuleDef| strsim::levenshtein(module.name, &wanted);
    let hint = match modules.iter().min_by_key(|module| distance(module)) {
        Some(module) if distance(module) == 0 => return Ok(module),
        Some(module) if distance(module) <= 3 => format!("did you mean `{}`?", module.name),
        Some(_) => format!(
            "the modules are {}",
            notation::join(modules.iter().map(|m| m.name), ", ")
        ),
        None => "there are none".into(),
    };
    let message = format!("no module `{name}` is linked; {hint}");
    Err(Error::new(ErrorKind::UnknownName, message))
}
