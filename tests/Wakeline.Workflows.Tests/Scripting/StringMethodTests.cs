namespace Wakeline.Workflows.Tests.Scripting;

public sealed class StringMethodTests(Scripts scripts) : IClassFixture<Scripts>
{
    [Theory]
    [InlineData("'a b&/é'.urlEncode()", "'a%20b%26%2F%C3%A9'")]
    [InlineData("'a b&/é'.urlEncode(true)", "'a%20b&/%C3%A9'")]
    [InlineData("'a%20b%26'.urlDecode()", "'a b&'")]
    [InlineData("'a%20b%26'.urlDecode(true)", "'a b%26'")]
    [InlineData("'né😀'.base64Encode()", "'bsOp8J+YgA=='")]
    [InlineData("'bsOp'.base64Decode()", "'né'")]
    [InlineData("'é'.hash()", "'66ddcd97cfdeabb2f6fb8a999b4bc76f'")]
    [InlineData("'a'.hash('SHA1')", "'86f7e437faa5a7fce15d1ddcb9eaeaea377667b8'")]
    [InlineData("'a'.hash('sha224').slice(0, 12)", "'abd37534c7d9'")]
    [InlineData("'a'.hash('sha3').slice(0, 12)", "'697f2d856172'")]
    [InlineData("'a'.hash('base64')", "'YQ=='")]
    [InlineData("'a*b'.quote('*')", "'*a\\\\*b*'")]
    [InlineData("'[1,null]'.parseJson()", "[1,null]")]
    [InlineData("'ab'.toJsonString().length", "4")]
    public void Text_is_encoded_and_decoded(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code));

    [Theory]
    [InlineData("'a tale of the two-cities'.toTitleCase()", "'A Tale of the Two-Cities'")]
    [InlineData("'HELLO iPhone'.toTitleCase()", "'HELLO iPhone'")]
    [InlineData("'Order no. 5 - Final!'.toSnakeCase()", "'order_no_5___final'")]
    [InlineData("'hELLO. wORLD! 1st'.toSentenceCase()", "'Hello. World! 1St'")]
    [InlineData("'Déjà ß Привет 😀'.replaceSpecialChars()", "'Deja ss Privet ?'")]
    [InlineData("'<p>a</p><br/>b'.removeTags()", "'ab'")]
    [InlineData("'# Hi *there* [x](y)'.removeMarkdown()", "'Hi there x'")]
    [InlineData("'- one\\n- `two`'.removeMarkdown()", "'one\\ntwo'")]
    public void Text_changes_case_and_loses_marks(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code));

    [Theory]
    [InlineData("'to <a.b+c@d-e.co.uk>.'.extractEmail()", "'a.b+c@d-e.co.uk'")]
    [InlineData("'a@b'.extractEmail()", "Undefined")]
    [InlineData("'see http://a.com/x?y=1 now'.extractUrl()", "'http://a.com/x?y=1'")]
    [InlineData("'www.a.com'.extractUrl()", "Undefined")]
    [InlineData("'ftp://u:p@x.y.org:21/a'.extractDomain()", "'x.y.org'")]
    [InlineData("'a@b.co.uk'.extractDomain()", "'b.co.uk'")]
    [InlineData("'http://a.com/a/b/?x#y'.extractUrlPath()", "'/a/b/'")]
    [InlineData("'http://a.com'.extractUrlPath()", "'/'")]
    [InlineData("['a@b.com', 'x a@b.com', 'a@b.c'].map(s => s.isEmail())", "[true,false,false]")]
    [InlineData("['http://localhost:1', 'a.com', 'https://a'].map(s => s.isUrl())", "[true,false,false]")]
    [InlineData("['a.com', 'a', 'http://a.com'].map(s => s.isDomain())", "[true,false,false]")]
    public void Addresses_are_found_and_recognised(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code));

    [Theory]
    [InlineData("['1e3', ' 1', '', '1a'].map(s => s.isNumeric())", "[true,false,false,false]")]
    [InlineData("['', '0', 'No', 'off', 'x'].map(s => s.toBoolean())", "[false,false,false,true,true]")]
    [InlineData("' 1e2 '.toNumber()", "100")]
    [InlineData("'$12.9 each'.toInt()", "12")]
    [InlineData("'ff'.toInt(16)", "255")]
    [InlineData("'€1.5'.toFloat()", "1.5")]
    [InlineData("[''.isEmpty(), ' '.isEmpty(), 'ab'.length()]", "[true,false,2]")]
    public void Text_converts_to_numbers_and_booleans(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code));

    [Theory]
    [InlineData("'a'.hash('crc')", "hash() does not know")]
    [InlineData("'12abc'.toNumber()", "cannot be read as a number")]
    [InlineData("'abc'.toInt()", "cannot be read as a number")]
    [InlineData("'1,5'.toFloat()", "has a comma")]
    [InlineData("'{a:1}'.parseJson()", "needs valid JSON")]
    [InlineData("'a'.sum()", "sum() is for arrays, but the value is a string")]
    public void Misuse_fails_and_says_why(string code, string words) =>
        Assert.Contains(words, scripts.Expression(code));
}
