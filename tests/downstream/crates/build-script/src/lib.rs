//! The build script turns `generate` on in the macro crate, which this library shares. The library has no
//! runtime, so it must still get no double.

#[doubles::double]
pub trait Mailer {
    #[double(command)]
    fn send(&self, to: &str) -> u32;
}

doubles::if_enabled! {
    compile_error!("doubles are enabled in a production build");
}

#[cfg(feature = "name-the-double")]
pub type Named = MailerDouble;
