//! Work is limited in steps, not seconds, so that a result is the same on every machine.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

pub const MAX_STEPS: u64 = 120_000_000;
pub const MAX_STATES: usize = 1_000_000;
/// The size of an expression with its powers written out.
pub const MAX_EXPRESSION_SIZE: usize = 1_000_000;
/// Bounds every recursion over an expression.
pub const MAX_DEPTH: usize = 400;

/// How many small budgets make a full one.
const SMALL_BUDGETS_IN_FULL: u64 = 50;
/// Spending happens in every hot loop, so it looks for a cancellation only this many steps apart.
const STEPS_BETWEEN_CANCEL_CHECKS: u64 = 1 << 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Limit {
    #[error("The work ran past its limit of steps")]
    Steps,
    #[error("The automaton would have more than {0} states")]
    States(usize),
    #[error("The expression would have more than {0} signs when written out")]
    Size(usize),
    #[error("The expression would be nested more than {MAX_DEPTH} deep")]
    Depth,
    #[error("A word would be longer than {0} symbols")]
    Word(usize),
    #[error("The arithmetic would overflow")]
    Arithmetic,
    #[error("The arithmetic would divide by zero")]
    DivisionByZero,
    #[error("The work was cancelled")]
    Cancelled,
}

pub type Limited<T> = Result<T, Limit>;

#[derive(Debug)]
pub struct Budget {
    left: u64,
}

thread_local! {
    static CANCELLED: RefCell<Option<Arc<AtomicBool>>> = const { RefCell::new(None) };
}

/// Makes every budget on this thread run out soon after `flag` is set.
pub fn cancel_this_thread_on(flag: Arc<AtomicBool>) {
    CANCELLED.set(Some(flag));
}

impl Budget {
    pub fn new(steps: u64) -> Self {
        Self { left: steps }
    }

    /// The budget of one verdict or one command.
    pub fn full() -> Self {
        Self::new(MAX_STEPS)
    }

    /// For extras that are left out when they are costly.
    pub fn small() -> Self {
        Self::new(MAX_STEPS / SMALL_BUDGETS_IN_FULL)
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Limited<()> {
        let before = self.left;
        let Some(left) = before.checked_sub(steps as u64) else {
            self.left = 0;
            return Err(Limit::Steps);
        };
        self.left = left;

        let is_check_due =
            before / STEPS_BETWEEN_CANCEL_CHECKS != left / STEPS_BETWEEN_CANCEL_CHECKS;
        if is_check_due && is_cancelled() {
            self.left = 0;
            return Err(Limit::Cancelled);
        }
        Ok(())
    }

    /// Runs optional work on at most `steps` of what is left; its failure is not the caller's.
    pub fn attempt<T>(
        &mut self,
        steps: u64,
        work: impl FnOnce(&mut Budget) -> Limited<T>,
    ) -> Option<T> {
        let granted = steps.min(self.left);
        let mut share = Budget::new(granted);
        let result = work(&mut share);
        self.left -= granted - share.left;
        result.ok()
    }
}

/// The result of slow work, kept after the first time that it is finished.
pub struct Remembered<T>(OnceLock<T>);

impl<T> Default for Remembered<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> Remembered<T> {
    pub fn get(&self, work: impl FnOnce() -> Limited<T>) -> Limited<&T> {
        if let Some(known) = self.0.get() {
            return Ok(known);
        }
        let result = work()?;
        // Cancelled work gives up its attempts, so what it found must not be kept.
        if is_cancelled() {
            return Err(Limit::Cancelled);
        }
        Ok(self.0.get_or_init(|| result))
    }
}

#[cold]
fn is_cancelled() -> bool {
    CANCELLED.with_borrow(|flag| {
        flag.as_ref()
            .is_some_and(|flag| flag.load(Ordering::Relaxed))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_attempt_costs_what_it_used_and_no_more_than_its_share() {
        let mut budget = Budget::new(100);
        assert_eq!(budget.attempt(30, |share| share.spend(10)), Some(()));
        assert_eq!(budget.attempt(30, |share| share.spend(31)), None);
        assert_eq!(budget.spend(60), Ok(()));
        assert_eq!(budget.spend(1), Err(Limit::Steps));
    }

    #[test]
    fn cancelling_stops_work_on_that_thread() {
        let worker = std::thread::spawn(|| {
            cancel_this_thread_on(Arc::new(AtomicBool::new(true)));
            Budget::full().spend(2 * STEPS_BETWEEN_CANCEL_CHECKS as usize)
        });
        assert_eq!(worker.join().unwrap(), Err(Limit::Cancelled));
    }
}
