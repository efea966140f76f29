//! The *chain*: the type that `stub(&double)` and `verify(&double)` both return. It has one method for each
//! method of the trait, which takes a matcher for each parameter.
//!
//! The chain's parameter `Mode_` says whether it stubs or verifies. Its parameter `Double_` is always the
//! double. `Double_` stands for `Self` in the signatures, so that a supertrait's `Self::Error` resolves there
//! too.

mod method;
mod refusal;
mod signature;
mod stubbing;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::emitter::{Emitter, Target};
use crate::model::{ChainMode, ChainScope, Method, Refusal};
use method::{Modes, chain_method};
use refusal::RefusalTraits;
use signature::ChainGenerics;
use stubbing::{StubbingType, stubbing_type};

/// Declares the type that `stub(&double)` and `verify(&double)` return, called the chain, and the impl
/// through which those functions find it. If some methods have no receiver, a second chain serves
/// `stub(&statics)` and `verify(&statics)`.
///
/// ```text
/// enum __StoreDoubleChain<…> { … }
/// impl<Mode_> __StoreDoubleChain<StoreDouble, Mode_, …> { one method for each of the trait's }
/// impl Stubbable for StoreDouble { type Chain<Mode_> = __StoreDoubleChain<Self, Mode_>; … }
/// ```
pub(super) fn items(emitter: &Emitter<'_>) -> TokenStream {
    let double = emitter.double;
    let Target { params, ty, .. } = &emitter.plain;
    let generics = ChainGenerics::new(emitter);
    let mut refusals = RefusalTraits::new(emitter);

    let chain = chain_name(&double.name, ChainScope::Instance);
    let chain_items = ChainWriter::new(emitter, &generics, &mut refusals, ChainScope::Instance).write();
    let statics_items = double.has_statics().then(|| {
        let chain = chain_name(&double.name, ChainScope::Statics);
        let chain_items = ChainWriter::new(emitter, &generics, &mut refusals, ChainScope::Statics).write();
        quote! {
            #chain_items

            #[doc(hidden)]
            impl<#params> __doubles::HasStatics for #ty {
                type StaticChain<Mode_> = #chain<Self, Mode_>;

                fn __static_chain<Mode_>(__chain: __doubles::Chain<Mode_>) -> #chain<Self, Mode_> {
                    #chain::Of(__chain, __doubles::PhantomData)
                }
            }
        }
    });
    let refusal_items = refusals.items();
    let dependency = if double.is_managed { quote!(Managed) } else { quote!(Unmanaged) };
    quote! {
        #chain_items #statics_items #refusal_items

        #[doc(hidden)]
        impl<#params> __doubles::Stubbable for #ty {
            type Chain<Mode_> = #chain<Self, Mode_>;
            type Dependency = __doubles::#dependency;

            #[inline]
            fn __handle(__this: &Self) -> &__doubles::Handle {
                &__this.__double
            }

            fn __chain<Mode_>(__chain: __doubles::Chain<Mode_>) -> #chain<Self, Mode_> {
                #chain::Of(__chain, __doubles::PhantomData)
            }
        }
    }
}

/// The name of the type that `stub` and `verify` return: `__StoreDoubleChain` for a double, or
/// `__StoreDoubleStaticChain` for its `statics()`.
fn chain_name(double: &Ident, scope: ChainScope) -> Ident {
    let infix = if scope == ChainScope::Statics { "Static" } else { "" };
    format_ident!("__{}{}Chain", double, infix, span = Span::call_site())
}

/// Writes the type that `stub(&double)` and `verify(&double)` return, which has a method for each of the
/// trait's. Those methods go in three impls: for both uses, for `stub` only, and for `verify` only.
struct ChainWriter<'a, 'b> {
    emitter: &'a Emitter<'a>,
    generics: &'a ChainGenerics,
    refusals: &'b mut RefusalTraits<'a>,
    scope: ChainScope,
    methods_of_both_modes: TokenStream,
    stub_methods: TokenStream,
    verify_methods: TokenStream,
    /// The declarations of the types that `stub(&double).method(…)` returns, for the methods that cannot use
    /// the runtime's generic type.
    stubbing_items: TokenStream,
}

impl<'a, 'b> ChainWriter<'a, 'b> {
    fn new(
        emitter: &'a Emitter<'a>,
        generics: &'a ChainGenerics,
        refusals: &'b mut RefusalTraits<'a>,
        scope: ChainScope,
    ) -> Self {
        Self {
            emitter,
            generics,
            refusals,
            scope,
            methods_of_both_modes: TokenStream::new(),
            stub_methods: TokenStream::new(),
            verify_methods: TokenStream::new(),
            stubbing_items: TokenStream::new(),
        }
    }

    /// Declares the enum that `stub(&double)` and `verify(&double)` return, with its methods.
    fn write(mut self) -> TokenStream {
        let Emitter { double, visibility, plain } = self.emitter;
        for method in double.chain_methods(self.scope) {
            self.add(method);
        }
        let name = chain_name(&double.name, self.scope);
        let mut items = quote! {
            /// Name one of the trait's methods, with a matcher for each parameter.
            #visibility enum #name<__D, Mode_, Double_ = __D> {
                // The chain is an enum because an editor would offer the fields of a struct among the
                // methods.
                Of(__doubles::Chain<Mode_>, __doubles::PhantomData<(__D, Double_)>),
            }
        };
        items.extend(self.stubbing_items);

        let double_type = &plain.ty;
        let ChainGenerics { params, bounds } = self.generics;
        let mut add_impl = |params: TokenStream, mode: TokenStream, methods: TokenStream| {
            if !methods.is_empty() {
                items.extend(quote! {
                    // `Static_` leaves a lifetime elided on purpose, so that it becomes `'static`. Before
                    // Rust 1.89, this lint would warn of that at the user's type.
                    #[allow(elided_named_lifetimes)]
                    impl<#params> #name<#double_type, #mode, Double_> where #bounds { #methods }
                });
            }
        };
        add_impl(quote!(#params Mode_: doubles_::Mode), quote!(Mode_), self.methods_of_both_modes);
        add_impl(quote!(#params), quote!(Stub_), self.stub_methods);
        add_impl(quote!('matchers_, #params), quote!(doubles_::VerifyMode<'matchers_>), self.verify_methods);
        items
    }

    /// Adds the method that a test calls as `stub(&double).method(…)` or `verify(&double).method(…)`. One
    /// definition serves both where one signature can, and otherwise each gets its own. A use that is
    /// forbidden, such as verifying a query, is made a compile error.
    fn add(&mut self, method: &Method) {
        let stub_refusal = Refusal::of(method, ChainMode::Stub, self.scope);
        let verify_refusal = Refusal::of(method, ChainMode::Verify, self.scope);
        let (None, Ok(stubbed)) = (stub_refusal, &method.call.output.stubbed) else {
            if let Some(refusal) = stub_refusal {
                self.add_refusing(method, ChainMode::Stub, refusal);
            }
            match verify_refusal {
                Some(refusal) => self.add_refusing(method, ChainMode::Verify, refusal),
                None => self.add_working(method, &Modes::VerifyOnly),
            }
            return;
        };

        let StubbingType { ty: stubbing, items } =
            stubbing_type(self.emitter, self.generics, method, stubbed);
        if let Some(items) = items {
            self.stubbing_items.extend(items);
        }
        match verify_refusal {
            None => self.add_working(method, &Modes::Both { stubbing }),
            // Verifying is forbidden, and a test that tries may write more generic arguments than the
            // stubbing method declares. A separate method accepts them all, so that the only error is the one
            // that explains the ban.
            Some(refusal) if method.call.turbofish_params.len() != method.call.keys.len() => {
                self.add_working(method, &Modes::StubOnly { stubbing });
                self.add_refusing(method, ChainMode::Verify, refusal);
            }
            Some(refusal) => {
                let refusal_trait = self.refusals.trait_for(method, ChainMode::Verify, refusal);
                self.add_working(method, &Modes::BothButVerifyIsRefused { stubbing, refusal_trait });
            }
        }
    }

    /// Adds a method that a test can call after `stub(…)`, `verify(…)` or both, as `modes` says. That method
    /// hands its matchers to the runtime.
    fn add_working(&mut self, method: &Method, modes: &Modes) {
        let methods = match modes {
            Modes::Both { .. } | Modes::BothButVerifyIsRefused { .. } => &mut self.methods_of_both_modes,
            Modes::StubOnly { .. } => &mut self.stub_methods,
            Modes::VerifyOnly => &mut self.verify_methods,
        };
        methods.extend(chain_method(method, modes, &self.emitter.visibility));
    }

    /// Adds a method for a use that is forbidden, such as verifying a query. Every call of it is a compile
    /// error that explains `refusal`.
    fn add_refusing(&mut self, method: &Method, mode: ChainMode, refusal: Refusal) {
        let methods = match mode {
            ChainMode::Stub => &mut self.stub_methods,
            ChainMode::Verify => &mut self.verify_methods,
        };
        methods.extend(self.refusals.refusing_method(method, mode, refusal));
    }
}
