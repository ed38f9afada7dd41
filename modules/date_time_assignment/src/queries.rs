//! Common jobs with the dates of an item.

use crate::{DateOrDateTimeAssignment, DateOrDateTimeItem};
use steparm_date_time::{DateOrDateTimeSelect, Moment, Moments};
use steparm_runtime::{Sealed, prelude::*};

/// One date of an item.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dated {
    /// What happens then.
    pub role: String,
    /// When.
    pub moment: Moment,
    /// The object that says so.
    pub assignment: Ref<DateOrDateTimeAssignment>,
}

/// Reads and sets the dates of an item.
pub trait Dates: Sealed {
    /// The dates of an item, then those of what it [includes](Model::scope).
    ///
    /// A date that cannot be read or does not exist is left out; [`Model::validate`] reports it.
    fn dates(&self, item: impl Into<AnyRef>) -> Vec<Dated>;

    /// The first of [`dates`](Self::dates) that has this role.
    fn date(&self, item: impl Into<AnyRef>, role: &str) -> Option<Moment>;

    /// Gives the item this date, in place of any that the item itself has in this role.
    ///
    /// Other items that shared the old date keep it. If nothing else uses it, it is removed.
    ///
    /// # Errors
    /// If no linked module lets the item be dated.
    fn set_date(
        &mut self,
        item: impl Into<AnyRef>,
        role: &str,
        moment: impl Into<Moment>,
    ) -> Result<Ref<DateOrDateTimeAssignment>, Error>;
}

impl Dates for Model {
    fn dates(&self, item: impl Into<AnyRef>) -> Vec<Dated> {
        let read = |assignment| {
            let DateOrDateTimeAssignment {
                assigned_date,
                role,
                ..
            } = self.get(assignment).ok()?;
            Some(Dated {
                role,
                moment: self.moment(assigned_date).ok()?,
                assignment,
            })
        };
        self.referrers_in_scope(item)
            .into_iter()
            .filter_map(read)
            .collect()
    }

    fn date(&self, item: impl Into<AnyRef>, role: &str) -> Option<Moment> {
        self.dates(item)
            .into_iter()
            .find(|dated| dated.role == role)
            .map(|dated| dated.moment)
    }

    fn set_date(
        &mut self,
        item: impl Into<AnyRef>,
        role: &str,
        moment: impl Into<Moment>,
    ) -> Result<Ref<DateOrDateTimeAssignment>, Error> {
        let item = item.into();
        self.transaction(|model| {
            let assigned_date = model.insert_moment(moment)?;
            let mut reused = None;
            for assignment in model.referrers::<DateOrDateTimeAssignment>(item) {
                let Some(old) = model.get(assignment).ok().filter(|old| old.role == role) else {
                    continue;
                };
                if old.items.iter().any(|other| other.reference() != item) {
                    model.update(assignment, |a| a.items.retain(|i| i.reference() != item))?;
                    continue;
                }
                if reused.is_none() {
                    model.update(assignment, |a| a.assigned_date = assigned_date)?;
                    reused = Some(assignment);
                } else {
                    model.remove(assignment)?;
                }
                remove_unused(model, old.assigned_date)?;
            }
            let items = vec![DateOrDateTimeItem::Other(item)];
            let new = DateOrDateTimeAssignment {
                assigned_date,
                role: role.into(),
                items,
            };
            reused.map_or_else(|| model.insert(new), Ok)
        })
    }
}

/// Removes those objects of a date that nothing uses any more.
fn remove_unused(model: &mut Model, date: DateOrDateTimeSelect) -> Result<(), Error> {
    let mut objects = vec![date.reference()];
    if let DateOrDateTimeSelect::DateTime(both) = date
        && let Ok(both) = model.get(both)
    {
        objects.extend([both.date_component.any(), both.time_component.any()]);
        objects.extend(model.get(both.time_component).map(|time| time.zone.any()));
    }
    for object in objects {
        if model.type_name(object).is_some() && model.users(object)?.is_empty() {
            model.remove(object)?;
        }
    }
    Ok(())
}
