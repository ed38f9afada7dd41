//! A user's module. It depends on `steparm` alone, under another name, and imports nothing from it.

#![deny(missing_docs, warnings)]

step::module! { name = "calibration", imports(step::certification) }

/// The MIM.
pub mod mim {
    pub use step::certification::mim::*;

    /// A measuring instrument.
    #[step::mim_entity]
    pub struct gauge {
        /// Its serial number.
        pub id: String,
        /// The gauge that it is compared with.
        pub peer: Option<step::Ref<gauge>>,
    }

    /// A certification by an accreditation body.
    #[step::mim_entity(subtype_of(certification))]
    pub struct accreditation {
        /// Who gave it.
        pub body: String,
    }

    /// Lets gauges be certified.
    #[step::mim_select(extensible, generic_entity, based_on = certification_item)]
    pub enum calibration_certification_item {
        /// A gauge.
        gauge(step::Ref<gauge>),
    }
}

/// A measuring instrument.
#[step::arm_entity]
#[mapping(gauge)]
#[derive(Clone, Debug, PartialEq)]
pub struct Gauge {
    /// Its serial number.
    #[mapping(gauge.id)]
    pub serial_number: String,
    /// The gauge that it is compared with.
    #[mapping(gauge.peer -> gauge)]
    pub checked_against: Option<step::Ref<Gauge>>,
}

/// A certification by an accreditation body.
#[step::arm_entity(subtype_of(step::certification::Certification))]
#[mapping(accreditation <= certification)]
#[derive(Clone, Debug, PartialEq)]
pub struct Accreditation {
    /// What it is known by.
    pub name: String,
    /// What it is for.
    pub description: Option<String>,
    /// What sort it is.
    pub kind: String,
    /// Who gave it.
    #[mapping(accreditation.body)]
    pub body: String,
}

/// Lets gauges be certified.
#[step::extensible_select(generic_entity, based_on = step::certification::CertificationItem)]
#[derive(Clone, Debug, PartialEq)]
pub enum CalibrationCertificationItem {
    /// A gauge.
    Gauge(step::Ref<Gauge>),
}

/// A gauge can be told from others.
#[step::where_rule(Gauge, WR1, express = "serial_number <> ''")]
fn has_serial_number(this: step::Subject<'_, Gauge>) -> step::Verdict {
    step::ensure!(!this.serial_number.is_empty(), "the serial number is empty")
}
