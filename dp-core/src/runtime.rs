//! What the engines run on: threads, vector dispatch, memory, the stack and the clock.

pub(crate) mod dispatch;
mod job;
pub(crate) mod memory;
pub(crate) mod pacer;
pub(crate) mod scheduler;
pub(crate) mod stack;

pub(crate) use job::{Job, Traits};
