global using System.ComponentModel;
global using System.Diagnostics;
global using System.Diagnostics.CodeAnalysis;
global using System.Reflection.Metadata;
global using System.Runtime.CompilerServices;
global using StateStore.CompilerServices;
