using Microsoft.Playwright;

namespace Wakeline.EndToEnd.Tests.WebConsole;

/// <summary>Finds things by their role and name, as a screen reader's user does.</summary>
internal static class Finding
{
    extension(ILocator within)
    {
        public ILocator Button(string name) => within.Named(AriaRole.Button, name);

        public ILocator Link(string name) => within.Named(AriaRole.Link, name);

        public ILocator Heading(string name) => within.Named(AriaRole.Heading, name);

        public ILocator Field(string label) => within.GetByLabel(label, new() { Exact = true });

        public ILocator Row(string text) => within.GetByRole(AriaRole.Row).Filter(new() { HasText = text });

        public ILocator Named(AriaRole role, string name) =>
            within.GetByRole(role, new() { Name = name, Exact = true });
    }

    extension(IPage page)
    {
        public ILocator Button(string name) => page.Locator("body").Button(name);

        public ILocator Link(string name) => page.Locator("body").Link(name);

        public ILocator Heading(string name) => page.Locator("body").Heading(name);

        public ILocator Field(string label) => page.Locator("body").Field(label);

        public ILocator Row(string text) => page.Locator("body").Row(text);

        public ILocator Named(AriaRole role, string name) => page.Locator("body").Named(role, name);
    }
}
