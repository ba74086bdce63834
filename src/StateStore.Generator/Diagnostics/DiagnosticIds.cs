namespace StateStore.Generator.Diagnostics;

/// <summary>
/// Users write these ids in pragmas and settings, so an id is never renumbered or reused. The hundreds digit is the category.
/// The code fixes compile this file too.
/// </summary>
internal static class DiagnosticIds
{
    public const string NotPartial = "STORE001";
    public const string UnsupportedStore = "STORE002";
    public const string OutsideStore = "STORE003";
    public const string UnsupportedSignature = "STORE004";
    public const string AsyncVoid = "STORE005";
    public const string OptionDoesNotApply = "STORE006";
    public const string InvalidOption = "STORE007";
    public const string OrdinarySelectorProperty = "STORE008";
    public const string UnmatchedSelectorProperty = "STORE009";
    public const string SelectorName = "STORE010";
    public const string InvalidState = "STORE011";
    public const string NameCollision = "STORE012";
    public const string IneffectiveAttribute = "STORE013";
    public const string RuleCannotRun = "STORE014";
    public const string UnknownProperty = "STORE015";
    public const string RuleWithoutValidation = "STORE016";
    public const string FormsPackageIsMissing = "STORE017";

    public const string UntrackedProperty = "STORE101";
    public const string UntrackedCollection = "STORE102";
    public const string MutableClass = "STORE103";
    public const string ChangedInPlace = "STORE104";
    public const string SelectorReadsUntracked = "STORE105";
    public const string SelectorWrites = "STORE106";
    public const string SelectorDispatches = "STORE107";
    public const string LazySelector = "STORE108";
    public const string AsyncSelector = "STORE109";
    public const string AsyncCallback = "STORE110";
    public const string SelectorReadsClock = "STORE111";
    public const string ParallelSelector = "STORE112";
    public const string HiddenState = "STORE113";
    public const string UnheardByBindings = "STORE114";
    public const string UnusableComparer = "STORE120";
    public const string WrittenThroughFields = "STORE121";
    public const string UntrackedComponent = "STORE122";
    public const string UncheckedAttributes = "STORE130";
    public const string DraftSharesField = "STORE131";

    public const string DirectActionCall = "STORE201";
    public const string ActionBehindContract = "STORE202";
    public const string ActionLeavesContext = "STORE203";
    public const string ActionBlocks = "STORE204";
    public const string DiscardedSubscription = "STORE205";
    public const string IteratorAction = "STORE206";
    public const string WaitsForThreads = "STORE207";
    public const string LockOrder = "STORE208";
    public const string DiscardedCleanup = "STORE209";
    public const string NeedsOutside = "STORE210";
    public const string SharedTask = "STORE211";
    public const string UnusedCondition = "STORE212";

    public const string MissingJsonMetadata = "STORE301";
    public const string SecretIsWritten = "STORE302";
    public const string GetOnlyStateIsSkipped = "STORE303";
    public const string InitializerIsLost = "STORE304";
    public const string SlimBuilderWithMvc = "STORE305";

    public const string ScanningSelector = "STORE401";
    public const string RebuiltView = "STORE402";
    public const string StaticTemplates = "STORE403";

    /// <summary>The key of the diagnostic property that tells a code fix which name to write, or which names, one to a line.</summary>
    public const string Replacement = nameof(Replacement);
}
