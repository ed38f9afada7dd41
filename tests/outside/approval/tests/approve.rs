//! The module reads and writes what its mapping table says.

use approval::{Approval, ApprovingPersonOrganization};
use steparm::date_time::DateOrDateTimeSelect;
use steparm::{Model, Registry};

const FILE: &str = "ISO-10303-21;HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;
#1=APPROVAL_STATUS('approved');
#2=APPROVAL(#1,'release');
#3=ORGANIZATION('EXW','Example Works',$);
#4=APPROVAL_ROLE('quality');
#5=APPROVAL_PERSON_ORGANIZATION(#3,#2,#4);
#6=CALENDAR_DATE(2026,4,1);
ENDSEC;END-ISO-10303-21;";

#[test]
fn an_approval_is_read_dated_and_undated() {
    Registry::linked().assert_sound();
    let mut model = Model::parse(FILE).unwrap();
    let approver = model.refs::<ApprovingPersonOrganization>().next().unwrap();
    let approver = model.get(approver).unwrap();
    assert_eq!(approver.role.as_deref(), Some("quality"));

    let approval = approver.authorized_approval;
    let date = model.refs().next().map(DateOrDateTimeSelect::CalendarDate);
    model.update(approval, |it| it.actual_date = date).unwrap();
    let text = String::from_utf8(model.to_bytes()).unwrap();
    for record in [
        "#7=APPROVAL_DATE_TIME(#6,#2);",
        "#8=ROLE_ASSOCIATION(#9,#7);",
        "#9=OBJECT_ROLE('actual',$);",
    ] {
        assert!(text.contains(record), "{text}");
    }
    let read: Approval = model.get(approval).unwrap();
    assert_eq!((read.actual_date, read.planned_date), (date, None));

    model.update(approval, |it| it.actual_date = None).unwrap();
    assert_eq!(model.to_bytes(), FILE.as_bytes());
}
