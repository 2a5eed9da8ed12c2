import koffi from 'koffi';

type Handle = number | bigint;
type Call = (...args: unknown[]) => number;

/** Handles are addresses. So is a communicator in Open MPI; MPICH's is an int, which the same register carries. */
const SIGNATURES = {
  PetscInitializeNoArguments: '',
  PetscFinalize: '',
  PetscOptionsInsertString: 'uintptr_t, const char *',
  PetscDataTypeGetSize: 'int, _Out_ size_t *',
  MPI_Comm_rank: 'uintptr_t, _Out_ int *',
  MPI_Comm_size: 'uintptr_t, _Out_ int *',
  MatCreateMPIAIJWithArrays: 'uintptr_t, int, int, int, int, void *, void *, void *, _Out_ uintptr_t *',
  MatSetOption: 'uintptr_t, int, int',
  VecCreateMPI: 'uintptr_t, int, int, _Out_ uintptr_t *',
  VecSetValues: 'uintptr_t, int, void *, void *, int',
  VecGetValues: 'uintptr_t, int, void *, void *',
  VecAssemblyBegin: 'uintptr_t',
  VecAssemblyEnd: 'uintptr_t',
  VecMax: 'uintptr_t, void *, _Out_ double *',
  KSPCreate: 'uintptr_t, _Out_ uintptr_t *',
  KSPDestroy: '_Inout_ uintptr_t *',
  KSPSetOperators: 'uintptr_t, uintptr_t, uintptr_t',
  KSPSetFromOptions: 'uintptr_t',
  KSPSetUp: 'uintptr_t',
  KSPSolve: 'uintptr_t, uintptr_t, uintptr_t',
  KSPSolveTranspose: 'uintptr_t, uintptr_t, uintptr_t',
  KSPGetPC: 'uintptr_t, _Out_ uintptr_t *',
  PCGetFailedReason: 'uintptr_t, _Out_ int *',
} as const;

export interface Petsc {
  readonly world: Handle;
  /** Throws where PETSc reports an error, which it has by then printed. */
  call(name: keyof typeof SIGNATURES, ...args: unknown[]): void;
  /** For a function whose last argument is its result. */
  get(name: keyof typeof SIGNATURES, ...args: unknown[]): number;
}

/** PETSC_INT, which is also the name of its index type. */
const INDEX_TYPE = 16;

export function startPetsc(library: string): Petsc {
  koffi.config({ ...koffi.config(), sync_stack_size: 2 ** 24 });
  // MPI's plugins find its symbols only if they are global.
  const loaded = koffi.load(library, { global: true });
  const functions = new Map<string, Call>();
  const call: Petsc['call'] = (name, ...args) => {
    if (!functions.has(name)) functions.set(name, loaded.func(`int ${name}(${SIGNATURES[name]})`));
    const code = functions.get(name)?.(...args);
    if (code !== 0) throw new Error(`${name} returned the error ${code}`);
  };
  const get: Petsc['get'] = (name, ...args) => {
    const result = [0];
    call(name, ...args, result);
    return result[0];
  };
  // Only a complex build has this symbol.
  loaded.symbol('PETSC_i', 'double');
  call('PetscInitializeNoArguments');
  if (Number(get('PetscDataTypeGetSize', INDEX_TYPE)) !== 4) throw new Error('This PETSc has 64-bit indices');
  return { world: koffi.decode(loaded.symbol('PETSC_COMM_WORLD', 'uintptr_t'), 'uintptr_t'), call, get };
}
