using Wakeline.Workflows.Descriptions;

namespace Wakeline.Workflows.Tests.Credentials;

public class CredentialTitleTests
{
    [Theory]
    [InlineData("httpHeaderAuth", "HTTP Header Auth")]
    [InlineData("oAuth2Api", "OAuth2 API")]
    [InlineData("acmeOAuth2Api", "Acme OAuth2 API")]
    [InlineData("azureOpenAiApi", "Azure OpenAI API")]
    [InlineData("openAirApi", "Open Air API")]
    [InlineData("n8nApi", "n8n API")]
    [InlineData("my_shop", "My Shop")]
    public void A_type_is_titled_as_people_spell_it(string type, string title) =>
        Assert.Equal(title, CredentialTitles.Of(type));
}
