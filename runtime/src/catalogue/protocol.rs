//! The application protocols that the catalogue knows.

/// An application protocol whose long form is in the catalogue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Protocol {
    /// ISO 10303-203, edition 1.
    Ap203,
    /// ISO 10303-214, edition 3.
    Ap214,
    /// ISO 10303-242, edition 1.
    Ap242,
    /// The ARM of ISO 10303-239.
    Ap239Arm,
}

impl Protocol {
    /// The protocol that an entry of FILE_SCHEMA names, in any case, with or without an object identifier.
    ///
    /// `None` for any other schema, the second edition of AP203 and AP209 among them.
    pub fn of_schema(name: &str) -> Option<Protocol> {
        let bare = |name: &str| {
            name.split('{')
                .next()
                .unwrap_or(name)
                .trim()
                .to_ascii_uppercase()
        };
        let name = bare(name);
        [Self::Ap203, Self::Ap214, Self::Ap242, Self::Ap239Arm]
            .into_iter()
            .find(|protocol| bare(protocol.schema_name()) == name)
    }

    /// The entry of FILE_SCHEMA that declares it.
    pub fn schema_name(self) -> &'static str {
        match self {
            Self::Ap203 => "CONFIG_CONTROL_DESIGN",
            Self::Ap214 => "AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }",
            Self::Ap242 => {
                "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }"
            }
            Self::Ap239Arm => "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_ARM_LF",
        }
    }

    /// How the tables name it.
    pub(super) fn number(self) -> &'static str {
        match self {
            Self::Ap203 => "203",
            Self::Ap214 => "214",
            Self::Ap242 => "242",
            Self::Ap239Arm => "239",
        }
    }
}

/// Prints as `AP242`.
impl std::fmt::Display for Protocol {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "AP{}", self.number())
    }
}
