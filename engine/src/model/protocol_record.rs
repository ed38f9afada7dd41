//! The record by which a file says that it keeps to a protocol, which AP242 demands beside the header.

use std::borrow::Cow;

use super::Model;
use crate::catalogue::Protocol;
use crate::part21::{Exchange, Header, Record, Shape, Slot, Value};

const DEFINITION: &str = "APPLICATION_PROTOCOL_DEFINITION";
const CONTEXT: &str = "APPLICATION_CONTEXT";

/// The name that AP242's rule `application_protocol_definition_required` asks for.
const AP242_NAME: &str = "ap242_managed_model_based_3d_engineering";
const AP242_YEAR: i64 = 2014;

impl Model {
    /// The records to save under this header: for a new AP242 file, with that one too.
    pub(super) fn exchange_to_save(&self, header: &Header) -> Cow<'_, Exchange> {
        let mut exchange = Cow::Borrowed(&self.store.exchange);
        let first = |name| {
            self.store
                .slots_where(move |layout| layout.is_named(name))
                .min()
        };
        let is_ap242 = Protocol::of_schemas(&header.schemas) == Some((Protocol::Ap242, true));
        if self.is_new && is_ap242 && first(DEFINITION).is_none() {
            let exchange = exchange.to_mut();
            let text = |text: &str| Value::String(text.to_owned());
            let context = first(CONTEXT).or_else(|| {
                add(
                    exchange,
                    CONTEXT,
                    vec![text("managed model based 3d engineering")],
                )
            });
            if let Some(context) = context {
                let context = Value::Ref(exchange.number(context));
                let values = vec![
                    text("international standard"),
                    text(AP242_NAME),
                    Value::Integer(AP242_YEAR),
                    context,
                ];
                add(exchange, DEFINITION, values);
            }
        }
        exchange
    }

    /// Whether a record says no more than the header does, so that a conversion loses nothing with it.
    pub(super) fn only_names_the_protocol(&self, slot: Slot) -> bool {
        let is = |slot, name| self.store.layout(slot).is_named(name);
        let is_only_named = || {
            let mut users = self.store.all_users(slot).peekable();
            users.peek().is_some() && users.all(|user| is(user, DEFINITION))
        };
        is(slot, DEFINITION) || is(slot, CONTEXT) && is_only_named()
    }
}

fn add(exchange: &mut Exchange, keyword: &str, values: Vec<Value>) -> Option<Slot> {
    let shape = exchange.intern(Shape {
        keywords: vec![keyword.to_owned()],
        complex: false,
        section_schema: None,
    });
    exchange.insert(
        shape,
        Record {
            parts: vec![values],
        },
    )
}
