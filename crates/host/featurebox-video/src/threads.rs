//! A pipeline on several threads.
//!
//! The input and each stage have a thread, which mostly waits, and the caller's thread writes. Jobs
//! go to a pool of workers. What passes down the line is a ticket for each job, in order, so the
//! output is that of one thread; and the queues are short, so memory is bounded.

use std::io;
use std::sync::mpsc::{Receiver, Sender, SyncSender, channel, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use featurebox_io::Frame;

use crate::feed::{Ending, Feed};
use crate::pipeline::{Deliver, Product};
use crate::stage::{Item, Job, Segment};
use crate::{Error, Result};

/// Finished frames that may wait between two threads: enough that neither stops the other.
const SLACK: usize = 2;

type Order = (Job, SyncSender<Result<Frame>>);

enum Message {
    Product(Product),
    Ticket(Receiver<Result<Frame>>),
    End(Result<Ending>),
}

/// Takes all of `feed` through `segments`, with `workers` jobs at a time.
pub(crate) fn run(
    feed: Feed,
    segments: Vec<Segment>,
    workers: usize,
    deliver: &mut Deliver<'_>,
) -> Result<Ending> {
    let pool = start_pool(workers)?;
    let can_stall = !feed.source.is_file();
    let (sender, mut line) = sync_channel(SLACK);
    let reader = spawn("read", move || read(feed, &sender))?;
    for segment in segments.into_iter().filter(|segment| !segment.is_idle()) {
        let (sender, next) = sync_channel(workers + 1);
        let (before, pool) = (std::mem::replace(&mut line, next), pool.clone());
        spawn("stage", move || {
            drop(sender.send(Message::End(work(segment, before, &pool, &sender))))
        })?;
    }
    let ending = drain(line, deliver);
    // Every thread ends at its next message, but a silent pipe could keep the reader for ever.
    if ending.is_ok() || !can_stall {
        let _ = reader.join();
    }
    ending
}

fn spawn(name: &str, body: impl FnOnce() + Send + 'static) -> Result<JoinHandle<()>> {
    thread::Builder::new().name(name.into()).spawn(body).map_err(Error::Thread)
}

fn start_pool(workers: usize) -> Result<Sender<Order>> {
    let (pool, orders) = channel::<Order>();
    let orders = Arc::new(Mutex::new(orders));
    for _ in 0..workers {
        let orders = orders.clone();
        let next = move || orders.lock().ok()?.recv().ok();
        spawn("worker", move || {
            while let Some((job, ticket)) = next() {
                let _ = ticket.send(job());
            }
        })?;
    }
    Ok(pool)
}

fn read(mut feed: Feed, line: &SyncSender<Message>) {
    if feed.deliver_all(&mut |product| send(line, Message::Product(product))).is_ok() {
        let _ = line.send(Message::End(Ok(feed.into_ending())));
    }
}

/// Takes everything from `before` through one segment.
fn work(
    mut segment: Segment,
    before: Receiver<Message>,
    pool: &Sender<Order>,
    line: &SyncSender<Message>,
) -> Result<Ending> {
    let mut take = |frame| {
        segment.take(frame)?.into_iter().try_for_each(|item| match item {
            Item::Frame(frame) => send(line, Message::Product(Product::Frame(frame))),
            Item::Notice(text) => send(line, Message::Product(Product::Notice(text))),
            Item::Job(job) => {
                let (result, ticket) = sync_channel(1);
                pool.send((job, result)).map_err(|_| lost())?;
                send(line, Message::Ticket(ticket))
            }
        })
    };
    let ending = drain(before, &mut |product| match product {
        Product::Frame(frame) => take(Some(frame)),
        notice => send(line, Message::Product(notice)),
    })?;
    take(None).map(|()| ending)
}

/// Delivers what comes down `line`, waiting for each job in its turn.
fn drain(line: Receiver<Message>, deliver: &mut Deliver<'_>) -> Result<Ending> {
    loop {
        match line.recv().map_err(|_| lost())? {
            Message::Product(product) => deliver(product)?,
            Message::Ticket(ticket) => {
                deliver(Product::Frame(ticket.recv().map_err(|_| lost())??))?
            }
            Message::End(ending) => return ending,
        }
    }
}

fn send(line: &SyncSender<Message>, message: Message) -> Result<()> {
    line.send(message).map_err(|_| lost())
}

fn lost() -> Error {
    Error::Thread(io::Error::other("a thread ended early"))
}
