namespace StateStore.Generator.Model;

internal sealed record MiddlewareModel(string Type, bool CanCreate);
