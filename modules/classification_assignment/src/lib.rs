//! Classification assignment, ISO/TS 10303-1114: putting things in a class.
//!
//! Other modules say what can be classified, by extending [`ClassificationItem`].
//!
//! ```
//! # mod steparm { pub use steparm_classification_assignment as classification_assignment; pub use steparm_runtime::*; }
//! use steparm::classification_assignment::ClassificationAssignment;
//! use steparm::Model;
//!
//! let model = Model::parse(
//!     "ISO-10303-21; HEADER; FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC; DATA;
//!      #1=APPROVAL_STATUS('approved');
//!      #2=CLASS('final states',$);
//!      #3=CLASSIFICATION_ROLE('class membership',$);
//!      #4=APPLIED_CLASSIFICATION_ASSIGNMENT(#2,#3,(#1));
//!      ENDSEC; END-ISO-10303-21;",
//! )?;
//! let assignment = model.refs::<ClassificationAssignment>().next().ok_or("nothing classified")?;
//! let class = model.get(assignment)?.assigned_class;
//! assert_eq!(model.get(class)?.name, "final states");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use steparm_class::Class;
use steparm_runtime::prelude::*;

pub mod mim;

module! { name = "classification_assignment", part = 1114, edition = 2, imports(steparm_class) }

/// What can be classified. Other modules add the members.
#[extensible_select(generic_entity)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ClassificationItem {}

/// The statement that some things are in a class.
#[arm_entity]
#[mapping(
    applied_classification_assignment <= classification_assignment,
    default(classification_role.name = "class membership")
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ClassificationAssignment {
    /// The class.
    #[mapping(
        classification_assignment.assigned_class -> group => class,
        departs = "The text brackets the last step as a lone alternative."
    )]
    pub assigned_class: Ref<Class>,
    /// The things that are in it.
    #[set(1..)]
    #[mapping(applied_classification_assignment.items[i] -> classification_item)]
    pub items: Vec<ClassificationItem>,
    /// What the classification is for.
    #[mapping(classification_assignment.role -> classification_role classification_role.description)]
    pub role: Option<String>,
}
