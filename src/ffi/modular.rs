//! The handles that spread a basis over Q across processes: modular images and their lifting.

use super::prelude::*;
use crate::{Error, Lifting, ModularImages};

/// The reduced bases of one ideal over Q modulo a numbered sequence of random primes. The primes follow from the
/// generators and the context's seed. After the first image, each replays a trace that the handle records.
pub struct esc_modular_images(ModularImages);
handle!(esc_modular_images, ModularImages);

/// A basis over Q that is being lifted from its images.
pub struct esc_lifting(Lifting);
handle!(esc_lifting, Lifting);

/// The images of an ideal over Q under a global order. Free it with esc_modular_images_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_modular_images_new(
    ideal: Option<&esc_ideal>,
    result: Out<Box<esc_modular_images>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || ModularImages::new(arg!(ideal)?))
}

/// Frees the images. Liftings that were made from them stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn esc_modular_images_free(images: Option<Box<esc_modular_images>>) {
    drop(images);
}

/// The image with any given number: an ideal over GF(p) whose generators are the reduced basis. To move it to another
/// process, send p and what esc_ideal_export writes. Free it with esc_ideal_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_modular_images_compute(
    images: Option<&esc_modular_images>,
    number: u64,
    context: Option<&esc_context>,
    result: Out<Box<esc_ideal>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| arg!(images)?.compute(number, ctx))
}

/// A lifting that has no image yet. Free it with esc_lifting_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_lifting_new(
    images: Option<&esc_modular_images>,
    result: Out<Box<esc_lifting>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || arg!(images).map(Lifting::new))
}

/// Frees a lifting.
#[unsafe(no_mangle)]
pub extern "C" fn esc_lifting_free(lifting: Option<Box<esc_lifting>>) {
    drop(lifting);
}

/// Takes an image, and says whether the basis is now known. The image is any reduced basis of the generators modulo a
/// prime below 2^31. Images may come in any order; a duplicate or an unlucky one does no harm. The call that finishes
/// computes one more image as a check. After a failure the image may be given again. No other thread may be using
/// the lifting.
#[unsafe(no_mangle)]
pub extern "C" fn esc_lifting_add(
    lifting: Option<&mut esc_lifting>,
    image: Option<&esc_ideal>,
    context: Option<&esc_context>,
    finished: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, finished, error, |ctx| arg!(lifting)?.0.add(arg!(image)?, ctx))
}

/// How many elements of the basis are lifted, and how many it seems to have.
#[unsafe(no_mangle)]
pub extern "C" fn esc_lifting_progress(
    lifting: Option<&esc_lifting>,
    done: Out<usize>,
    total: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((done, total), error, || arg!(lifting).map(Lifting::progress))
}

/// The ideal as esc_ideal_groebner_basis gives it, once esc_lifting_add has finished. It is checked at a random prime,
/// and not certified. Free it with esc_ideal_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_lifting_basis(
    lifting: Option<&esc_lifting>,
    result: Out<Box<esc_ideal>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        arg!(lifting)?.basis().cloned().ok_or_else(|| Error::invalid("the lifting needs more images"))
    })
}
