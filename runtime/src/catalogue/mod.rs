//! Facts about entities that no module declares.
