//! What a solve took.

use std::time::Duration;

use dp_core::Stats;
use serde_json::json;

use crate::output::{Value, grouped};
use crate::plugin::Found;

pub(super) struct Effort {
    pub(super) json: serde_json::Value,
    pub(super) text: String,
}

pub(super) fn effort(found: &Found<'_>, time: Duration, ranks: Option<usize>) -> Effort {
    let Found { method, stats, peak_bytes, threads, .. } = *found;
    let mut json =
        json!({"seconds": time.as_secs_f64(), "peak_bytes": peak_bytes, "threads": threads});
    let mut text = format!("by {method} in {time:.1?}");
    if let Some(Stats { states, lookups, hits, .. }) = stats {
        for (key, count) in [("states", Some(states)), ("lookups", lookups), ("hits", hits)] {
            if let Some(count) = count {
                json[key] = count.json();
            }
        }
        text += &format!(", {} states", grouped(states));
    }
    if let Some(ranks) = ranks {
        json["ranks"] = ranks.into();
    }
    if peak_bytes > 0 {
        text += &format!(", {}", bytesize::ByteSize(peak_bytes as u64));
    }
    Effort { json, text }
}
