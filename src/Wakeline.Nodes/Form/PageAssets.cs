namespace Wakeline.Nodes.Form;

/// <summary>The style sheets and scripts that are written into the pages of forms and chats.</summary>
internal static class PageAssets
{
    public static string Read(string resource)
    {
        using var reader = new StreamReader(typeof(PageAssets).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
