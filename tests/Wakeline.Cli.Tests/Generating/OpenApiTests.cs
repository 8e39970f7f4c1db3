using Wakeline.Workflows;
using Wakeline.Workflows.Tests.Declarative;

namespace Wakeline.Cli.Tests.Generating;

public class OpenApiTests
{
    private const string Url = "https://eu.pets.test/v1/pets";
    private const string Texts = "schema: {type: array, items: {type: string}}";
    private const string Point = "schema: {properties: {x: {type: integer}, y: {type: integer}}}";

    private readonly FakeService _service = new();

    [Theory]
    [InlineData($"in: query, {Texts}", "['a', 'b c']", "/z?p=a&p=b%20c")]
    [InlineData($"in: query, explode: false, {Texts}", "['a', 'b']", "/z?p=a,b")]
    [InlineData($"in: query, style: spaceDelimited, {Texts}", "['a', 'b']", "/z?p=a%20b")]
    [InlineData($"in: query, style: pipeDelimited, {Texts}", "['a', 'b']", "/z?p=a%7Cb")]
    [InlineData($"in: query, {Point}", "{x: 1, y: 2}", "/z?x=1&y=2")]
    [InlineData($"in: query, explode: false, {Point}", "{x: 1, y: 2}", "/z?p=x,1,y,2")]
    [InlineData($"in: query, style: deepObject, {Point}", "{x: 1}", "/z?p%5Bx%5D=1")]
    [InlineData($"in: query, content: {{application/json: {{{Point}}}}}", "{x: 1}", "/z?p=%7B%22x%22%3A1%7D")]
    [InlineData("in: query, schema: {enum: ['=', '>']}", "'='", "/z?p=%3D")]
    [InlineData($"in: path, {Texts}", "['a', 'b/']", "/a,b%2F")]
    [InlineData($"in: path, style: label, explode: true, {Texts}", "['a', 'b']", "/.a.b")]
    [InlineData("in: path, style: matrix, schema: {type: integer}", "5", "/;p=5")]
    [InlineData("in: Query, schema: {type: Integer}", "'05'", "/z?p=5")]
    [InlineData("in: path, schema: {type: boolean}", "false", "/false")]
    public async Task Parameter_is_spelled_in_its_style(string parameter, string value, string expected)
    {
        var path = parameter.StartsWith("in: path", StringComparison.Ordinal) ? "/pets/{p}" : "/pets/z";
        var pets = Spec($"'{path}': {{get: {{parameters: [{{name: p, required: true, {parameter}}}]}}}}");

        await _service.RunAsync(pets.Node, $"{{p: {value}}}");

        _service.AssertSent($"GET {Url}{expected}");
    }

    [Fact]
    public async Task Namesakes_in_different_places_are_told_apart()
    {
        var pets = Spec("""
            '/pets/{id}': {parameters: [{name: id, in: path}, {name: X-Trace, in: header, required: true}], put: {
              parameters: [{name: X-Trace, in: header}, {name: sid, in: cookie},
                {name: resource, in: query, required: true}],
              requestBody: {content: {application/json: {schema:
                {required: [id], properties: {id: {type: integer}}}}}}}}
            """);

        await _service.RunAsync(
            pets.Node, "{id: 'a', idInBody: 2, resourceInQuery: 'r', additionalFields: {xTrace: 't', sid: 'x;y'}}");

        _service.AssertSent($$"""PUT {{Url}}/a?resource=r {"id":2}""");
        var headers = _service.Requests[0].Headers;
        Assert.Equal(("t", "sid=x%3By"), (headers["X-Trace"], headers["Cookie"]));
    }

    [Fact]
    public async Task References_combinations_and_cycles_become_fields()
    {
        var pets = Spec(
            "/pets: {post: {requestBody: {$ref: '#/components/requestBodies/new~1pet'}}}",
            """
            components:
              requestBodies:
                new/pet: {content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}}
              schemas:
                Named: {required: [id, name], properties: {id: {readOnly: true}, name: {type: [string, 'null']}}}
                Pet:
                  allOf: [{$ref: '#/components/schemas/Named'}, {$ref: '#/components/schemas/Pet'}]
                  oneOf:
                    - {required: [kind, barks], properties: {kind: {const: dog}, barks: {type: boolean}}}
                    - {required: [kind], properties: {kind: {enum: [cat]}, lives: {type: integer, default: many}}}
                  properties:
                    owner: {$ref: '#/components/schemas/Owner'}
                    toys: {type: array, items: {properties: {size: {type: number}, label: {type: string}}}}
                    age: {anyOf: [{type: integer}, {type: 'null'}]}
                Owner: {properties: {name: {type: string}, boss: {$ref: '#/components/schemas/Owner'}}}
            """);

        await _service.RunAsync(pets.Node, """
            {name: 'Tom', kind: 'cat',
             additionalFields: {owner: {boss: '{"name": "B"}'}, toys: [{size: '2'}], age: '3', lives: 9}}
            """);

        _service.AssertSent($"POST {Url} "
            + """{"name":"Tom","kind":"cat","owner":{"boss":{"name":"B"}},"toys":[{"size":2}],"age":3,"lives":9}""");
        Assert.Equal(["dog", "cat"], pets.Find("kind").Choices.Select(choice => $"{choice.Value}"));
        Assert.Equal(
            ["owner", "toys", "age", "barks", "lives"], pets.Find("additionalFields").Fields.Select(each => each.Name));
        Assert.Equal("0", $"{pets.Find("additionalFields", "lives").Default}");
    }

    [Theory]
    [InlineData("text/plain", "{type: string}", "{body: 'a,b'}", "a,b")]
    [InlineData("application/xml", "{type: object}", "{body: '<a/>'}", "<a/>")]
    [InlineData("application/json", "{type: array, items: {type: integer}}", "{body: [1, '2']}", "[1,2]")]
    [InlineData("application/json", "{type: string}", "{body: 'a'}", "\"a\"")]
    [InlineData("application/json", "{properties: {a: {}}}", "{}", "{}")]
    [InlineData("application/merge-patch+json", "{type: object}", "{body: '{\"a\": null}'}", "{\"a\":null}")]
    [InlineData("image/png", "{format: binary}", "{}", "PNG")]
    [InlineData(
        "application/x-www-form-urlencoded",
        "{required: [a.b, c], properties: {a.b: {type: string}, c: {type: array, items: {enum: [x, y]}}}}",
        "{aB: '1&2', c: ['x', 'y']}",
        "a.b=1%262&c=x&c=y")]
    public async Task Body_is_sent_as_its_media_type_says(string type, string schema, string parameters, string body)
    {
        var content = $"{{{type}: {{schema: {schema}}}}}";
        var pets = Spec($"/pets: {{post: {{requestBody: {{required: true, content: {content}}}}}}}");

        await _service.RunAsync(pets.Node, parameters, WithFile());

        _service.AssertSent($"POST {Url} {body}");
        Assert.Equal(type, _service.Requests[0].Headers["Content-Type"]);
    }

    [Fact]
    public async Task Multipart_form_carries_the_items_file()
    {
        var pets = Spec("""
            /pets: {post: {requestBody: {content: {multipart/form-data: {schema: {required: [name, photo],
              properties: {name: {type: string}, photo: {type: string, format: binary}}}}}}}}
            """);

        await _service.RunAsync(pets.Node, "{name: 'Tom'}", WithFile());

        var line = $"--{_service.Requests[0].Headers["Content-Type"].Split("multipart/form-data; boundary=")[1]}";
        Assert.Equal(
            $"{line}\r\nContent-Disposition: form-data; name=\"name\"\r\n\r\nTom\r\n{line}\r\nContent-Disposition: "
            + $"form-data; name=\"photo\"; filename=\"a.png\"\r\nContent-Type: image/png\r\n\r\nPNG\r\n{line}--\r\n",
            _service.Requests[0].Body);
    }

    [Theory]
    [InlineData("{type: apiKey, in: header, name: X-Key}", "{apiKey: 'k'}", "X-Key", "k")]
    [InlineData("{type: apiKey, in: cookie, name: sid}", "{apiKey: 'k'}", "Cookie", "sid=k")]
    [InlineData("{type: http, scheme: Basic}", "{username: 'a', password: 'b'}", "Authorization", "Basic YTpi")]
    [InlineData("{type: http, scheme: bearer}", "{accessToken: 't'}", "Authorization", "Bearer t")]
    [InlineData("{type: oauth2, flows: {implicit: {}}}", "{accessToken: 't'}", "Authorization", "Bearer t")]
    public async Task Security_scheme_is_sent_only_where_it_applies(
        string scheme, string fields, string header, string value)
    {
        var pets = Spec(
            "/pets: {get: {operationId: own}, post: {operationId: open, security: []}}",
            $"security: [{{s: []}}]\ncomponents: {{securitySchemes: {{s: {scheme}}}}}");
        _service.Credentials["petsApi"] = fields;

        await _service.RunAsync(pets.Node, "{operation: 'own'}");
        await _service.RunAsync(pets.Node, "{operation: 'open'}");

        Assert.Equal([value, null], _service.Requests.Select(request => request.Headers.GetValueOrDefault(header)));
    }

    [Fact]
    public async Task Schemes_that_go_together_are_one_credential()
    {
        var pets = Spec("/pets: {get: {parameters: [{name: app, in: query, required: true}]}}", """
            security: [{app: [], login: []}]
            components:
              securitySchemes:
                app: {type: apiKey, in: query, name: app}
                login: {type: oauth2, flows: {clientCredentials: {tokenUrl: /token, scopes: {a: '', b: ''}}}}
            """);
        var service = new FakeService(FakeService.Answer("{access_token: 't'}"));
        service.Credentials["petsOAuth2Api"] = "{apiKey: 'k', clientId: 'me', clientSecret: 's'}";

        await service.RunAsync(pets.Node);

        service.AssertSent(
            "POST https://eu.pets.test/token grant_type=client_credentials&scope=a%20b", $"GET {Url}?app=k");
        Assert.Equal("Bearer t", service.Requests[1].Headers["Authorization"]);
    }

    [Theory]
    [InlineData("{}", "https://files.test/pets")]
    [InlineData("{baseUrl: 'http://mock.test'}", "http://mock.test/pets")]
    public async Task Operations_own_server_holds_until_the_base_url_is_changed(string fields, string expected)
    {
        _service.Credentials["petsApi"] = fields;

        await _service.RunAsync(Spec("/pets: {servers: [{url: 'https://files.test'}], get: {}}").Node);

        _service.AssertSent($"GET {expected}");
    }

    [Fact]
    public async Task Json_is_asked_for_and_a_link_header_gives_return_all()
    {
        var pets = Spec(
            "/pets: {get: {responses: {200: {headers: {Link: {}}, content: {text/csv: {}, a/b+json: {}}}}}}");
        var service = new FakeService(FakeService.Answer("[1]", 200, "Link: <?p=2>; rel=next"));

        await service.RunAsync(pets.Node, "{returnAll: true}");
        await service.RunAsync(pets.Node, "{additionalFields: {Accept: 'text/csv'}}");

        service.AssertSent($"GET {Url}", $"GET {Url}?p=2", $"GET {Url}");
        Assert.Equal(["a/b+json", "a/b+json", "text/csv"], service.Requests.Select(each => each.Headers["Accept"]));
    }

    [Fact]
    public void What_cannot_be_called_is_left_out_and_listed()
    {
        var pets = Spec(
            """
            /pets: {get: {operationId: list}, put: {operationId: list}}
            /pets/a: {get: {parameters: [{$ref: 'https://other.test/p.json'}]}}
            /pets/b: {$ref: '#/paths/~1pets~1b'}
            /pets/c: {get: {security: [{tls: []}]}}
            """,
            "components: {securitySchemes: {tls: {type: mutualTLS}}}\nwebhooks: {born: {}}");

        Assert.Equal(["list", "list2"], pets.Find("operation").Choices.Select(choice => $"{choice.Value}"));
        Assert.Equal(
            [
                "6: GET /pets/a is left out, since a reference in it cannot be followed.",
                "6: https://other.test/p.json is in another file, and is not read. Bundle the spec into one file.",
                "7: The reference #/paths/~1pets~1b goes round in a circle. Correct it.",
                "8: GET /pets/c is left out, since it takes no security scheme that is implemented.",
                "9: The security scheme \"tls\" is left out: it is not whole, or not implemented.",
                "10: The webhook \"born\" is left out. Receive it with a Webhook node.",
            ],
            pets.Notes);
    }

    [Fact]
    public void Schemas_that_multiply_are_taken_as_json()
    {
        var levels = Enumerable.Range(0, 40).Select(level =>
            $"s{level}: {{oneOf: [{{$ref: '#/s{level + 1}'}}, {{$ref: '#/s{level + 1}'}}, {{type: string}}]}}");

        var pets = Spec(
            "/pets: {post: {requestBody: {required: true, content: {application/json: {schema: {$ref: '#/s0'}}}}}}",
            string.Join('\n', levels));

        Assert.Equal(ParameterKind.Json, pets.Find("body").Kind);
    }

    [Fact]
    public void Large_spec_opens_fewer_objects()
    {
        var fields = string.Join(", ", Enumerable.Range(0, 150).Select(number => $"f{number}: {{}}"));
        var paths = Enumerable.Range(0, 140).Select(number => $"/pets/{number}: {{$ref: '#/x-item'}}");

        var pets = Spec(string.Join('\n', paths), $$"""
            x-wide: &wide {properties: { {{fields}} } }
            x-item: {get: {parameters: [{name: p, in: query, required: true, schema: *wide}]} }
            """);

        Assert.Equal((140, ParameterKind.Json), (pets.Find("operation").Choices.Count, pets.Find("p").Kind));
        Assert.Contains("over 20000 fields", Assert.Single(pets.Notes));
    }

    [Theory]
    [InlineData("", "The file is empty.")]
    [InlineData("{\n\"swagger\": \"2.0\"}", "Line 2: This is Swagger 2. Convert it")]
    [InlineData("{\"openapi\": \"3.0.0\",\n\n\"paths\": {}}", "Line 3: \"paths\" has no operation")]
    [InlineData("{\"openapi\": \"3.0.0\",\n\"paths\": }", "The JSON cannot be read at line 2, column 10")]
    [InlineData("name: x", "Line 1: This is not a spec.")]
    public void File_that_is_no_usable_spec_is_refused(string spec, string expected) =>
        Assert.StartsWith(expected, Generated.Refusal(spec));

    private static Item WithFile() =>
        new Item([]).WithFile("data", Wakeline.Workflows.BinaryData.Create("PNG"u8.ToArray(), "a.png"));

    private static Generated Spec(string paths, string more = "") => new($$$"""
        openapi: 3.1.0
        info: {title: Pets REST API v1}
        servers: [{url: 'https://{region}.pets.test/v1', variables: {region: {default: eu} } }]
        paths:
          {{{paths.Replace("\n", "\n  ")}}}
        {{{more}}}
        """);
}
