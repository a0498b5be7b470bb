fn main() -> std::process::ExitCode {
    patchwire::cli::main()
}
