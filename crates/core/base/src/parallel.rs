//! The one source of threads.

use std::sync::{LazyLock, Mutex};
use std::{env, num::NonZeroUsize, panic::resume_unwind, thread};

static THREADS: LazyLock<usize> = LazyLock::new(|| {
    let asked = env::var("GADTC_THREADS").ok().and_then(|count| count.parse().ok());
    asked.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
});

/// `work` on each of `items`, on as many threads as there are cores. The results keep their order.
///
/// The calling thread works too. A pool would leave it waiting, with its heap and its cache unused.
pub fn parallel_map<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    let others = if items.len() < 2 { 0 } else { items.len().min(*THREADS) - 1 };
    let queue = Mutex::new(items.into_iter().enumerate());
    let drain = || {
        let taken = std::iter::from_fn(|| queue.lock().ok()?.next());
        taken.map(|(position, item)| (position, work(item))).collect::<Vec<_>>()
    };
    let mut results = thread::scope(|scope| {
        // A thread that the system refuses only leaves more for the others.
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, drain).ok();
        let others: Vec<_> = (0..others).filter_map(spawn).collect();
        let mut results = drain();
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| resume_unwind(panic)));
        }
        results
    });
    results.sort_unstable_by_key(|&(position, _)| position);
    results.into_iter().map(|(_, result)| result).collect()
}
