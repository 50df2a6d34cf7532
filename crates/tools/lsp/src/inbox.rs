//! The messages that wait, read ahead by a thread so that work in hand can see them.

use crate::transport::{self, Malformed};
use lsp_server::{Message, RequestId};
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Notification,
};
use std::collections::VecDeque;
use std::io::{self, BufReader, Read};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

pub enum Arrival {
    Message(Message),
    Malformed(Malformed),
    End,
}

impl Arrival {
    fn is_edit(&self) -> bool {
        let edits = [
            DidChangeTextDocument::METHOD,
            DidOpenTextDocument::METHOD,
            DidCloseTextDocument::METHOD,
        ];
        matches!(self, Self::Message(Message::Notification(it)) if edits.contains(&&*it.method))
    }

    fn cancelled_request(&self) -> Option<RequestId> {
        let Self::Message(Message::Notification(notification)) = self else { return None };
        let id = notification.params.get("id").filter(|_| notification.method == Cancel::METHOD);
        serde_json::from_value(id?.clone()).ok()
    }
}

#[derive(Default)]
struct Waiting {
    arrivals: VecDeque<Arrival>,
    /// How many of them are edits.
    edits: usize,
    /// The requests that they cancel, in order.
    cancelled: VecDeque<RequestId>,
}

#[derive(Default)]
pub struct Inbox {
    waiting: Mutex<Waiting>,
    has_news: Condvar,
}

impl Inbox {
    pub fn reading(input: Box<dyn Read + Send>) -> io::Result<Arc<Self>> {
        let inbox = Arc::new(Self::default());
        let (shared, mut input) = (inbox.clone(), BufReader::new(input));
        std::thread::Builder::new().spawn(move || {
            while let Some(read) = transport::read(&mut input) {
                shared.push(read.map_or_else(Arrival::Malformed, Arrival::Message));
            }
            shared.push(Arrival::End);
        })?;
        Ok(inbox)
    }

    fn waiting(&self) -> MutexGuard<'_, Waiting> {
        self.waiting.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn push(&self, arrival: Arrival) {
        let mut waiting = self.waiting();
        waiting.edits += usize::from(arrival.is_edit());
        waiting.cancelled.extend(arrival.cancelled_request());
        waiting.arrivals.push_back(arrival);
        self.has_news.notify_one();
    }

    /// The next arrival, unless none comes within `patience`.
    pub fn next(&self, patience: Duration) -> Option<Arrival> {
        let waited =
            self.has_news.wait_timeout_while(self.waiting(), patience, |it| it.arrivals.is_empty());
        let (mut waiting, _) = waited.unwrap_or_else(PoisonError::into_inner);
        let arrival = waiting.arrivals.pop_front()?;
        waiting.edits -= usize::from(arrival.is_edit());
        if arrival.cancelled_request().is_some() {
            waiting.cancelled.pop_front();
        }
        Some(arrival)
    }

    pub fn has_edit(&self) -> bool {
        self.waiting().edits > 0
    }

    pub fn cancels(&self, request: &RequestId) -> bool {
        self.waiting().cancelled.contains(request)
    }
}
