pub fn serve() -> anyhow::Result<crate::Status> {
    Ok(crate::Status::Fine)
}
