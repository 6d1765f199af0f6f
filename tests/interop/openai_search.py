"""Reads searches and citations with the openai package, and scripts the mock over its control API."""

import json
import sys
import urllib.request

from openai import OpenAI

url, control = sys.argv[1:]
client = OpenAI(base_url=f"{url}/v1", api_key="any-key", max_retries=0)
RESPONSES = {"model": "gpt-oss-120b", "input": "Hi", "tools": [{"type": "web_search"}]}
CHAT = {"model": "gpt-oss-120b", "messages": [{"role": "user", "content": "Hi"}], "web_search_options": {}}


def play(scenario):
    request = urllib.request.Request(f"{control}/scenarios", json.dumps([scenario]).encode(), method="PUT")
    urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request).close()


def cited(text, citations):
    return [[text[each.start_index : each.end_index], each.url] for each in citations]


def summary(response):
    part = response.output[-1].content[0]
    calls = [[item.action.query, item.status] for item in response.output if item.type == "web_search_call"]
    return {"calls": calls, "cited": cited(part.text, part.annotations)}


play("non-ascii-citation")
seen = {"responses": summary(client.responses.create(**RESPONSES))}
with client.responses.stream(**RESPONSES) as stream:
    seen["events"] = [event.type for event in stream if "web_search_call" in event.type]
    seen["responsesStream"] = summary(stream.get_final_response())

message = client.chat.completions.create(**CHAT).choices[0].message
seen["chat"] = cited(message.content, [each.url_citation for each in message.annotations])
deltas = [chunk.choices[0].delta for chunk in client.chat.completions.create(**CHAT, stream=True)]
text = "".join(delta.content or "" for delta in deltas)
# The package has no type for a delta's annotations, and gives them as plain data.
citations = [each["url_citation"] for delta in deltas for each in getattr(delta, "annotations", [])]
seen["chatStream"] = [[text[each["start_index"] : each["end_index"]], each["url"]] for each in citations]

play("blocked-search")
call = client.responses.create(**RESPONSES, extra_body={"pii_check_options": {}}).output[0]
seen["blocked"] = [call.status, call.model_extra["_tinfoil"]["status"]]
print(json.dumps(seen))
