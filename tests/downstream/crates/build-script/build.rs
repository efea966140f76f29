#[doubles::double]
trait Compiler {
    fn compile(&self, file: &str);
}

fn main() {
    let compiler = CompilerDouble::new();
    compiler.compile("schema");
    doubles::verify(&compiler).compile("schema").once();
}
