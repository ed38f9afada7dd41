use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(organization)]
pub struct Organization {
    #[mapping(
        organization
        *{organization <- organization_relationship.related_organization
          organization_relationship.relating_organization -> organization}
        organization.name
    )]
    pub group_name: String,
}

fn main() {}
