//! Commands that return their receiver.

use doubles::*;
use futures::executor::block_on;

use crate::failure::failure_of;

#[double(fake)]
trait Search {
    fn limit(&mut self, rows: u8) -> &mut Self;
    #[allow(clippy::needless_lifetimes)]
    fn named<'a>(&'a mut self, name: impl Into<String>) -> &'a mut Self;
    fn sorted(self) -> Self;
    fn elsewhere(&mut self) -> &'static mut Self;
    #[double(query)]
    fn copied(self) -> Self;
}

#[double]
#[async_trait::async_trait]
trait Boxed: Sized {
    async fn limit(&mut self, rows: u8) -> &mut Self;
    async fn sorted(self) -> Self;
}

#[double]
trait Native: Sized {
    async fn limit(&mut self, rows: u8) -> &mut Self;
    fn sorted(self) -> impl Future<Output = Self> + Send;
}

#[test]
fn an_unstubbed_builder_method_returns_its_receiver() {
    let search = SearchDouble::new();

    search.clone().sorted().limit(1).named("ada").limit(2);

    assert_eq!(transcript(&search), "sorted()\nlimit(rows: 1)\nnamed(name: \"ada\")\nlimit(rows: 2)\n");
}

#[test]
fn an_unstubbed_async_builder_method_returns_its_receiver() {
    let (boxed, native) = (BoxedDouble::new(), NativeDouble::new());

    block_on(async {
        boxed.clone().sorted().await.limit(1).await.limit(2).await;
        native.clone().sorted().await.limit(1).await.limit(2).await;
    });

    assert_eq!(transcript(&boxed), "sorted()\nlimit(rows: 1)\nlimit(rows: 2)\n");
    assert_eq!(transcript(&native), transcript(&boxed));
}

#[test]
fn an_unstubbed_builder_method_of_a_backed_double_returns_its_receiver() {
    let search = SearchDouble::new();

    search.backed_by(SearchDouble::dummy()).sorted().limit(1);

    assert_eq!(transcript(&search), "sorted()\nlimit(rows: 1)\n");
}

#[double(fake)]
trait Helm {
    #[double(command)]
    fn steer(&self, degrees: u16) -> &Self;
    #[double(command)]
    async fn trim(&self) -> &Self;
    #[double(command)]
    fn hoist(&self) -> impl Future<Output = &Self> + Send;
    #[double(command)]
    fn moor(&self) -> &'static Self;
    fn itself(&self) -> &Self;
}

#[double]
#[async_trait::async_trait]
trait Winch: Sync {
    #[double(command)]
    async fn turn(&self) -> &Self;
}

#[test]
fn an_unstubbed_command_returns_a_shared_receiver() {
    let (helm, winch) = (HelmDouble::new(), WinchDouble::new());

    block_on(async {
        helm.steer(10).trim().await.hoist().await.steer(20);
        winch.turn().await.turn().await;
    });
    helm.backed_by(HelmDouble::dummy()).steer(30);

    assert_eq!(
        transcript(&helm),
        "steer(degrees: 10)\ntrim()\nhoist()\nsteer(degrees: 20)\nsteer(degrees: 30)\n"
    );
    verify(&winch).turn().times(2);
}

#[test]
fn a_shared_receiver_yields_to_a_stub_and_serves_no_query_or_longer_borrow() {
    let (helm, other) = (HelmDouble::new(), leak(HelmDouble::new()));
    stub(&helm).steer(1).returns(other);

    helm.steer(1).steer(2);

    verify(other).steer(2).once();
    failure_of(|| helm.itself()).mentions("no stub matches it");
    failure_of(|| helm.moor()).mentions("no stub matches it");
}

#[test]
fn a_stub_comes_before_the_receiver() {
    let (search, other) = (SearchDouble::new(), SearchDouble::new());
    stub(&search).sorted().returns(other.clone());

    search.sorted().limit(1);

    verify(&other).limit(1).once();
}

#[test]
fn a_query_a_dummy_and_a_longer_borrow_still_need_a_stub() {
    failure_of(|| SearchDouble::new().copied()).mentions("no stub matches it");
    failure_of(|| SearchDouble::dummy().sorted()).mentions("is a dummy");
    failure_of(|| SearchDouble::new().elsewhere()).mentions("no stub matches it");
}
