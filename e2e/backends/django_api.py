"""A stock Django REST framework API, once for each paginator. Prints its port, and ends when its input closes."""

import os
import sys
import threading
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer, make_server

import django
from django.conf import settings

settings.configure(
    SECRET_KEY="tests",
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    INSTALLED_APPS=["rest_framework", "django_filters", "drf_spectacular"],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}},
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    REST_FRAMEWORK={
        "DEFAULT_AUTHENTICATION_CLASSES": [],
        "UNAUTHENTICATED_USER": None,
        "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
        "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
        "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
        "PAGE_SIZE": 4,
    },
)
django.setup()

# These read the settings as they are imported.
from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from django.urls import path
from django_filters.rest_framework import DjangoFilterBackend
from drf_spectacular.utils import extend_schema
from drf_spectacular.views import SpectacularJSONAPIView
from rest_framework import decorators, filters, pagination, response, routers, serializers, viewsets


class Post(models.Model):
    title = models.CharField(max_length=100)
    body = models.TextField()
    status = models.CharField(max_length=10)
    author = models.IntegerField()
    rank = models.IntegerField()

    class Meta:
        app_label = "blog"


class PostSerializer(serializers.ModelSerializer):
    class Meta:
        model = Post
        fields = "__all__"


class NumberedPosts(viewsets.ModelViewSet):
    queryset = Post.objects.all()
    serializer_class = PostSerializer
    filter_backends = [DjangoFilterBackend, filters.SearchFilter, filters.OrderingFilter]
    filterset_fields = {"status": ["exact"], "author": ["exact"], "rank": ["gte"], "title": ["icontains"]}
    search_fields = ["title"]
    ordering = ["id"]


class UnpagedPosts(NumberedPosts):
    pagination_class = None


class OffsetPosts(NumberedPosts):
    pagination_class = pagination.LimitOffsetPagination


class CursorPosts(NumberedPosts):
    pagination_class = pagination.CursorPagination
    ordering = ["-id"]


@extend_schema(exclude=True)
@decorators.api_view(["POST"])
def reset(request):
    Post.objects.all().delete()
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM sqlite_sequence")
    Post.objects.bulk_create(Post(**row) for row in request.data)
    return response.Response(status=204)


router = routers.SimpleRouter()
for name, view in dict(unpaged=UnpagedPosts, number=NumberedPosts, offset=OffsetPosts, cursor=CursorPosts).items():
    router.register(f"{name}/posts", view, basename=name)
urlpatterns = [*router.urls, path("reset/", reset), path("schema/", SpectacularJSONAPIView.as_view())]


class Server(WSGIServer):
    request_queue_size = 128


class QuietHandler(WSGIRequestHandler):
    def log_message(self, *args):
        pass


with connection.schema_editor() as editor:
    editor.create_model(Post)
# One thread serves, since a database in memory belongs to its connection.
server = make_server("127.0.0.1", 0, get_wsgi_application(), Server, QuietHandler)
threading.Thread(target=lambda: (sys.stdin.read(), os._exit(0)), daemon=True).start()
print(server.server_port, flush=True)
server.serve_forever()
