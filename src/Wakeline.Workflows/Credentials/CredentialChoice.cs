namespace Wakeline.Workflows.Credentials;

/// <summary>The rule by which a node's reference finds its credential, wherever they are kept.</summary>
internal static class CredentialChoice
{
    /// <summary>Among those of its type: the one with its id, or else the only one with its name.</summary>
    public static T? Among<T>(this CredentialReference wanted, IEnumerable<T> all, Func<T, CredentialReference> label)
        where T : class
    {
        var ofType = all.Where(one => label(one).Type == wanted.Type).ToList();
        return ofType.Find(one => wanted.Id is not null && label(one).Id == wanted.Id)
            ?? ofType.FindAll(one => wanted.Name is not null && label(one).Name == wanted.Name) switch
            {
                [] => null,
                [var only] => only,
                var several => throw new NodeException(
                    $"{several.Count} credentials of type {wanted.Type} are named \"{wanted.Name}\". Rename all but "
                    + "one, or give the node the id of the one to use."),
            };
    }
}
