fn main() -> std::process::ExitCode {
    pentarena::main()
}
