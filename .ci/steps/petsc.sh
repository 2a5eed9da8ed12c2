# Complex PETSc and MPI. Without them the tests of @undula/petsc leave themselves out.
if ! command -v mpirun > /dev/null || ! compgen -G '/usr/lib/*/libpetsc_complex.so*' > /dev/null; then
  as_root=$([ "$(id -u)" -eq 0 ] || echo sudo)
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends -o DPkg::Lock::Timeout=300 libpetsc-complex-dev openmpi-bin > /dev/null
fi
