namespace StateStore.Blazor.Tests.Support;

/// <summary>Tests that change a setting of the whole process.</summary>
[CollectionDefinition(nameof(ProcessSettings), DisableParallelization = true)]
public sealed class ProcessSettings;
