pub fn run(_: &crate::args::Install) -> anyhow::Result<crate::Status> {
    Ok(crate::Status::Fine)
}
