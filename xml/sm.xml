<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- The IDs, names and types are those of RFC 7729. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1"
            provides="SM">
  <dataTypeDefs>
    <dataTypeDef>
      <name>InetAddress</name>
      <synopsis>4 bytes of IPv4 or 16 of IPv6</synopsis>
      <typeRef>octetstring[16]</typeRef>
    </dataTypeDef>
    <dataTypeDef>
      <name>loglevels</name>
      <synopsis>How much is logged</synopsis>
      <atomic>
        <baseType>char</baseType>
        <specialValues>
          <specialValue value="-1">
            <name>DEB_OFF</name>
            <synopsis>Nothing</synopsis>
          </specialValue>
          <specialValue value="0">
            <name>DEB_EMERG</name>
            <synopsis>Only what ends the system</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>DEB_ALERT</name>
            <synopsis>Also what needs action now</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>DEB_CRIT</name>
            <synopsis>Also grave faults</synopsis>
          </specialValue>
          <specialValue value="3">
            <name>DEB_ERR</name>
            <synopsis>Also errors</synopsis>
          </specialValue>
          <specialValue value="4">
            <name>DEB_WARNING</name>
            <synopsis>Also warnings</synopsis>
          </specialValue>
          <specialValue value="5">
            <name>DEB_NOTICE</name>
            <synopsis>Also notable events</synopsis>
          </specialValue>
          <specialValue value="6">
            <name>DEB_INFO</name>
            <synopsis>Also routine events</synopsis>
          </specialValue>
          <specialValue value="7">
            <name>DEB_DEBUG</name>
            <synopsis>Everything</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>LogRowtype</name>
      <synopsis>The log of one module</synopsis>
      <struct>
        <component componentID="1">
          <name>lmodule</name>
          <synopsis>The module</synopsis>
          <typeRef>string</typeRef>
        </component>
        <component componentID="2">
          <name>filename</name>
          <synopsis>A file within it</synopsis>
          <optional/>
          <typeRef>string</typeRef>
        </component>
        <component componentID="3">
          <name>deblvl</name>
          <synopsis>How much it logs</synopsis>
          <optional/>
          <typeRef>loglevels</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>CERow</name>
      <synopsis>Where a CE is</synopsis>
      <struct>
        <component componentID="1">
          <name>AddressFamily</name>
          <synopsis>The IP version</synopsis>
          <typeRef>AddressFamilyType</typeRef>
        </component>
        <component componentID="2">
          <name>CEIP</name>
          <synopsis>The address</synopsis>
          <typeRef>InetAddress</typeRef>
        </component>
        <component componentID="3">
          <name>CEID</name>
          <synopsis>The ID</synopsis>
          <optional/>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>AddressFamilyType</name>
      <synopsis>An IP version</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="2">
            <name>IFA_AF_INET</name>
            <synopsis>IPv4</synopsis>
          </specialValue>
          <specialValue value="10">
            <name>IFA_AF_INET6</name>
            <synopsis>IPv6</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>LCRowtype</name>
      <synopsis>A class to load</synopsis>
      <struct>
        <component componentID="1">
          <name>LFBClassID</name>
          <synopsis>Its number</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>LFBVersion</name>
          <synopsis>Its version</synopsis>
          <optional/>
          <typeRef>string</typeRef>
        </component>
        <component componentID="3">
          <name>LFBName</name>
          <synopsis>Its name</synopsis>
          <optional/>
          <typeRef>string</typeRef>
        </component>
        <component componentID="4">
          <name>Parameters</name>
          <synopsis>Arguments for it</synopsis>
          <optional/>
          <typeRef>string</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>NameVal</name>
      <synopsis>A setting of the FE</synopsis>
      <struct>
        <component componentID="1">
          <name>AttrName</name>
          <synopsis>Its name</synopsis>
          <typeRef>string</typeRef>
        </component>
        <component componentID="2">
          <name>AttrVal</name>
          <synopsis>Its value</synopsis>
          <typeRef>string</typeRef>
        </component>
      </struct>
    </dataTypeDef>
  </dataTypeDefs>
  <LFBClassDefs>
    <LFBClassDef LFBClassID="19">
      <name>SM</name>
      <synopsis>Management of the FE through ForCES itself</synopsis>
      <version>1.0</version>
      <components>
        <component componentID="1" access="read-write">
          <name>Debug</name>
          <synopsis>Log levels, a row to a module</synopsis>
          <array>
            <typeRef>LogRowtype</typeRef>
          </array>
        </component>
        <component componentID="2" access="write-only">
          <name>LFBLoad</name>
          <synopsis>A row loads a class</synopsis>
          <array>
            <typeRef>LCRowtype</typeRef>
          </array>
        </component>
        <component componentID="3" access="read-write">
          <name>AttributeValues</name>
          <synopsis>Settings by name</synopsis>
          <array>
            <typeRef>NameVal</typeRef>
          </array>
        </component>
        <component componentID="4" access="write-only">
          <name>CEs</name>
          <synopsis>A row connects to a CE</synopsis>
          <array>
            <typeRef>CERow</typeRef>
          </array>
        </component>
      </components>
      <capabilities>
        <capability componentID="10">
          <name>DynamicLFBLoading</name>
          <synopsis>Whether LFBLoad works</synopsis>
          <typeRef>boolean</typeRef>
        </capability>
        <capability componentID="11">
          <name>SupportedParameters</name>
          <synopsis>The arguments that LFBLoad takes</synopsis>
          <array>
            <typeRef>string</typeRef>
          </array>
        </capability>
        <capability componentID="12">
          <name>SupportedAttributes</name>
          <synopsis>The names that AttributeValues takes</synopsis>
          <array>
            <typeRef>string</typeRef>
          </array>
        </capability>
      </capabilities>
      <events baseID="20">
        <event eventID="1">
          <name>CEAdded</name>
          <synopsis>CEs gained a row</synopsis>
          <eventTarget>
            <eventField>CEs</eventField>
          </eventTarget>
          <eventCreated/>
          <eventReports>
            <eventReport>
              <eventField>CEs</eventField>
              <eventSubscript>_row_</eventSubscript>
            </eventReport>
          </eventReports>
        </event>
        <event eventID="2">
          <name>CEDeleted</name>
          <synopsis>CEs lost a row</synopsis>
          <eventTarget>
            <eventField>CEs</eventField>
            <eventSubscript>_row_</eventSubscript>
          </eventTarget>
          <eventDeleted/>
          <eventReports>
            <eventReport>
              <eventField>CEs</eventField>
              <eventSubscript>_row_</eventSubscript>
            </eventReport>
          </eventReports>
        </event>
        <event eventID="3">
          <name>LFBLoaded</name>
          <synopsis>LFBLoad gained a row</synopsis>
          <eventTarget>
            <eventField>LFBLoad</eventField>
          </eventTarget>
          <eventCreated/>
          <eventReports>
            <eventReport>
              <eventField>LFBLoad</eventField>
              <eventSubscript>_row_</eventSubscript>
            </eventReport>
          </eventReports>
        </event>
        <event eventID="4">
          <name>LFBUnloaded</name>
          <synopsis>LFBLoad lost a row</synopsis>
          <eventTarget>
            <eventField>LFBLoad</eventField>
            <eventSubscript>_row_</eventSubscript>
          </eventTarget>
          <eventDeleted/>
          <eventReports>
            <eventReport>
              <eventField>LFBLoad</eventField>
              <eventSubscript>_row_</eventSubscript>
            </eventReport>
          </eventReports>
        </event>
      </events>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
