//! `file:` URIs.

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use std::path::{Path, PathBuf};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The file that `uri` names, if it names one on this machine.
pub fn path_of(uri: &Uri) -> Option<PathBuf> {
    let is_local = uri.authority().is_none_or(|host| ["", "localhost"].contains(&host.as_str()));
    let is_file = uri.scheme().is_some_and(|scheme| scheme.eq_lowercase("file"));
    (is_file && is_local).then(|| from_bytes(percent_decode_str(uri.path().as_str()).collect()))
}

#[cfg(unix)]
fn from_bytes(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

/// The path of `file:///C:/a` is `C:/a`.
#[cfg(not(unix))]
fn from_bytes(bytes: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&bytes).trim_start_matches('/').into()
}

pub fn uri_of(path: &Path) -> Option<Uri> {
    let path = std::path::absolute(path).ok()?;
    let mut bytes = path.into_os_string().into_encoded_bytes();
    if cfg!(windows) {
        bytes.iter_mut().filter(|byte| **byte == b'\\').for_each(|byte| *byte = b'/');
        bytes.insert(0, b'/');
    }
    format!("file://{}", percent_encode(&bytes, ESCAPED)).parse().ok()
}
