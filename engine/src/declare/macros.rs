//! The macros that need to know the engine's own path or features.

/// Declares functions, procedures, constants and global rules in EXPRESS, for the `Arm` or the `Mim`:
/// `declare_express!(Arm, "FUNCTION ... END_FUNCTION;")`. They run with the feature `express`.
#[macro_export]
#[allow(clippy::crate_in_macro_def, reason = "it means the caller's module")]
macro_rules! declare_express {
    ($level:ident, $text:expr $(,)?) => {
        const _: () = {
            use $crate::__expansion as runtime;
            static DEF: runtime::ExpressDef = runtime::ExpressDef {
                origin: runtime::Origin {
                    module: &crate::MODULE,
                    rust_module: ::core::module_path!(),
                    line: ::core::line!(),
                },
                level: runtime::Level::$level,
                text: $text,
            };
            runtime::submit! { runtime::Registration::Express(&DEF) }
        };
    };
}

/// A rule's [`Verdict`](crate::Verdict): `Ok` if the condition holds, else the formatted message.
///
/// It is an expression and does not return; follow it with `?` to go on to another condition.
///
/// ```
/// # use steparm_engine::ensure;
/// let month = 13;
/// let verdict = ensure!(month <= 12, "there is no month {month}");
/// assert_eq!(verdict, Err("there is no month 13".to_owned()));
/// ```
#[macro_export]
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        if $condition { $crate::Verdict::Ok(()) } else { $crate::Verdict::Err(::std::format!($($message)+)) }
    };
}

/// An ARM item, with serde's derives.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_serde {
    (($($derive:ident)*) $options:tt $($item:tt)*) => {
        #[derive($($crate::__expansion::serde::$derive),*)]
        #[serde $options]
        $($item)*
    };
}

/// An ARM item, as it is.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_serde {
    ($derives:tt $options:tt $($item:tt)*) => { $($item)* };
}
