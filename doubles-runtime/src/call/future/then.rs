//! Converting a future's output, without the output becoming part of the future.

use std::pin::Pin;
use std::task::{Context, Poll};

use super::progress::polled_again;

pub struct Then<W, F> {
    future: W,
    convert: Option<F>,
}

pub fn then<W: Future, F: FnOnce(W::Output) -> R, R>(future: W, convert: F) -> Then<W, F> {
    Then { future, convert: Some(convert) }
}

impl<W: Unpin, F> Unpin for Then<W, F> {}

impl<W: Future + Unpin, F: FnOnce(W::Output) -> R, R> Future for Then<W, F> {
    type Output = R;

    fn poll(self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<R> {
        let this = self.get_mut();
        Pin::new(&mut this.future).poll(task).map(|output| match this.convert.take() {
            Some(convert) => convert(output),
            None => polled_again(),
        })
    }
}
