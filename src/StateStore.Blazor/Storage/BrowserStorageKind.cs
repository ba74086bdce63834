namespace StateStore.Blazor;

/// <summary>Where in the browser state is kept.</summary>
public enum BrowserStorageKind
{
    /// <summary><c>localStorage</c>: shared by the site's tabs and kept after they close. Browsers allow about 5 MB.</summary>
    Local,

    /// <summary><c>sessionStorage</c>: one tab's own, kept over reloads until it closes.</summary>
    Session,

    /// <summary>IndexedDB: like <see cref="Local"/>, with room for large and binary state.</summary>
    IndexedDb,
}
