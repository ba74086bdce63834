global using StateStore.CompilerServices;
