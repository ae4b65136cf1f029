//! One round of work on all ranks: its messages, and an end that is the same everywhere.
//!
//! Each rank reports to rank 0 how its work ended. Rank 0 sends all a verdict, at the first fault
//! or the last success. No rank blocks in MPI for a message that may never come: it polls, and so
//! hears the verdict. Sends are synchronous, so once every rank has seen its own complete, which a
//! barrier shows, nothing is left in flight.

use std::cell::{Cell, OnceCell};
use std::thread;
use std::time::{Duration, Instant};

use mpi::request::{Request, Scope, scope};
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, CommunicatorCollectives, Destination, Equivalence, Source};
use mpi::{Rank, Tag};

use super::fault::{Fault, caught};
use crate::runtime::stack::Room;
use crate::{Budget, Error};

/// Longer messages go in pieces, since MPI counts in `i32`. A shorter piece ends a message.
pub(super) const PIECE_BYTES: usize = 1 << 20;

#[derive(Clone, Copy)]
enum Kind {
    Data,
    Report,
    Verdict,
}

type Verdict = Result<(), Fault>;

/// This rank's part in one round.
pub(super) struct Link<'a> {
    communicator: &'a SimpleCommunicator,
    round: usize,
    budget: &'a Budget,
    verdict: OnceCell<Verdict>,
    /// On rank 0, how many others have reported success.
    successes: Cell<usize>,
    /// Once it has, data that still arrives is thrown away.
    work_ended: Cell<bool>,
}

impl<'a> Link<'a> {
    pub(super) fn new(
        communicator: &'a SimpleCommunicator,
        round: usize,
        budget: &'a Budget,
    ) -> Self {
        let (verdict, successes, work_ended) = Default::default();
        Self { communicator, round, budget, verdict, successes, work_ended }
    }

    pub(super) fn rank(&self) -> usize {
        self.communicator.rank() as usize
    }

    pub(super) fn error(&self, message: String) -> Error {
        Error::Rank { rank: self.rank(), message }
    }

    /// Does this rank's `work`, and ends the round.
    pub(super) fn run<T>(self, work: impl FnOnce(&Self) -> Result<T, Error>) -> Result<T, Error> {
        let (rank, ranks) = (self.rank(), self.communicator.size());
        let outcome = caught(rank, || {
            self.budget.check()?;
            let value = Room::for_bytes(size_of::<T>()).run(|| work(&self))?;
            if rank == 0 {
                self.wait(|| (self.successes.get() + 1 == ranks as usize).then_some(()))?;
            }
            Ok(value)
        });
        self.work_ended.set(true);
        let report = outcome.as_ref().map(drop).map_err(|error| Fault::new(rank, error));
        if rank == 0 {
            self.tell(1..ranks, Kind::Verdict, self.verdict.get_or_init(|| report));
        } else if self.verdict.get().is_none() {
            self.tell(0..1, Kind::Report, &report);
        }
        let verdict = poll(|| {
            self.listen();
            self.verdict.get()
        });
        self.complete(self.communicator.immediate_barrier());
        match verdict {
            Err(fault) if fault.rank != rank => Err(fault.to_error()),
            _ => outcome,
        }
    }

    /// Fails if another rank has, or this one is cancelled or out of time.
    pub(super) fn check(&self) -> Result<(), Error> {
        self.listen();
        match self.verdict.get() {
            Some(Err(fault)) => Err(fault.to_error()),
            _ => self.budget.check(),
        }
    }

    /// Sends `bytes`, and does other work until they have been taken.
    pub(super) fn send_during<T>(
        &self,
        to: usize,
        bytes: &[u8],
        work: impl FnOnce() -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (to, tag) = (self.communicator.process_at_rank(to as Rank), self.tag(Kind::Data));
        let (whole, last) = bytes.split_at(bytes.len() / PIECE_BYTES * PIECE_BYTES);
        scope(|scope| {
            let start = |piece| to.immediate_synchronous_send_with_tag(scope, piece, tag);
            let sends: Vec<_> = whole.chunks(PIECE_BYTES).chain([last]).map(start).collect();
            let outcome = caught(self.rank(), work);
            sends.into_iter().for_each(|send| self.complete(send));
            outcome
        })
    }

    pub(super) fn send(&self, to: usize, bytes: &[u8]) -> Result<(), Error> {
        self.send_during(to, bytes, || Ok(()))
    }

    /// Appends the next message from a rank to `bytes`, which the caller is to count.
    pub(super) fn receive(&self, from: usize, bytes: &mut Vec<u8>) -> Result<(), Error> {
        let (from, tag) = (self.communicator.process_at_rank(from as Rank), self.tag(Kind::Data));
        let mut held = self.budget.hold(0)?;
        let start = bytes.len();
        loop {
            let status = self.wait(|| from.immediate_probe_with_tag(tag))?;
            let (done, len) = (bytes.len(), status.count(u8::equivalent_datatype()) as usize);
            held.resize((done + len - start) as u128)?;
            bytes.resize(done + len, 0);
            from.receive_into_with_tag(&mut bytes[done..], tag);
            if len < PIECE_BYTES {
                return Ok(());
            }
        }
    }

    /// A rank can be a round ahead of another, which must not throw its messages away. MPI promises
    /// only 15 bits.
    fn tag(&self, kind: Kind) -> Tag {
        ((self.round % (1 << 13)) << 2) as Tag | kind as Tag
    }

    fn tell(&self, ranks: std::ops::Range<Rank>, kind: Kind, verdict: &Verdict) {
        let bytes = postcard::to_allocvec(verdict).unwrap_or_default();
        scope(|scope| {
            let start = |rank| {
                let to = self.communicator.process_at_rank(rank);
                to.immediate_synchronous_send_with_tag(scope, &bytes[..], self.tag(kind))
            };
            let sends: Vec<_> = ranks.map(start).collect();
            sends.into_iter().for_each(|send| self.complete(send));
        });
    }

    /// Takes the reports or the verdict that have arrived.
    fn listen(&self) {
        let take = |kind| {
            let status =
                self.communicator.any_process().immediate_probe_with_tag(self.tag(kind))?;
            let from = self.communicator.process_at_rank(status.source_rank());
            Some((status.source_rank() as usize, from.receive_vec_with_tag::<u8>(status.tag()).0))
        };
        let leads = self.rank() == 0;
        while let Some((from, bytes)) = take(if leads { Kind::Report } else { Kind::Verdict }) {
            let heard = postcard::from_bytes(&bytes).unwrap_or_else(|_| {
                Err(Fault::new(from, &self.error("it runs another version of dp-core".into())))
            });
            match heard {
                Ok(()) if leads => self.successes.update(|count| count + 1),
                heard => drop(self.verdict.set(heard)),
            }
        }
        while self.work_ended.get() && take(Kind::Data).is_some() {}
    }

    /// Waits for something that a failure may prevent.
    fn wait<T>(&self, mut ready: impl FnMut() -> Option<T>) -> Result<T, Error> {
        poll(|| self.check().map(|()| ready()).transpose())
    }

    /// Waits for a request, which completes even after a failure.
    fn complete<'r, D: ?Sized, S: Scope<'r>>(&self, request: Request<'r, D, S>) {
        let mut pending = Some(request);
        poll(|| {
            self.listen();
            pending = pending.take().and_then(|request| request.test().err());
            pending.is_none().then_some(())
        });
    }
}

/// Asks until there is an answer, ever less often, so that an idle rank leaves its core to others.
fn poll<T>(mut ask: impl FnMut() -> Option<T>) -> T {
    const EAGER: Duration = Duration::from_micros(200);
    const LONGEST_PAUSE: Duration = Duration::from_millis(1);
    let start = Instant::now();
    loop {
        match (ask(), start.elapsed()) {
            (Some(answer), _) => return answer,
            (None, waited) if waited < EAGER => thread::yield_now(),
            (None, waited) => thread::sleep(LONGEST_PAUSE.min(waited / 16)),
        }
    }
}
