package kernel

// notBuilt is the panic of the stand-ins for kernels that a build lacks.
const notBuilt = "hayrake: kernel is not in this build"
