//! Undominated states around the break item.
