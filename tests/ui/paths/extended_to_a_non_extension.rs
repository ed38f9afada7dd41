use steparm::prelude::*;

pub mod mim {
    use steparm::prelude::*;
    pub use steparm::resources::person;

    #[mim_select(extensible)]
    pub enum date_item {}

    #[mim_select]
    pub enum dated_person {
        person(Ref<person>),
    }

    #[mim_entity]
    pub struct reminder {
        pub item: date_item,
    }
}

module! { name = "example" }

#[arm_entity]
#[mapping(person)]
pub struct Person {}

#[arm_entity]
#[mapping(reminder)]
pub struct Reminder {
    #[mapping(reminder.item -> date_item date_item *> dated_person dated_person = person)]
    pub item: Ref<Person>,
}

fn main() {}
